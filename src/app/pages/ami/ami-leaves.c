#include "app/pages/ami/ami-leaves.h"

#include <glib/gi18n.h>

#include "app/grid/marks.h"
#include "app/pages/base/ami-words.h"
#include "app/pages/base/ibiscope-wrap-box.h"
#include "app/pages/form/form.h"

#define MAX_WORDS 300
#define GAP 6
#define MIN_WRAPPED_CHARS 12
#define SPOTS_KEY "ibiscope-ami-spots"

/* A label, and the text of the file that it stands for. */
typedef struct {
  GtkWidget *label;
  IbisText source;
} Spot;

static GtkWidget *
label_new(const char *text, const char *css_class, GArray *spots, IbisText source) {
  GtkWidget *label =
    g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "yalign", 0.0, "wrap",
                 g_utf8_strlen(text, -1) > MIN_WRAPPED_CHARS, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                 "natural-wrap-mode", GTK_NATURAL_WRAP_NONE, NULL);
  Spot spot = {label, source};
  gtk_widget_add_css_class(label, css_class);
  g_array_append_val(spots, spot);
  return label;
}

static GtkWidget *
words_new(IbiscopePage *page, const IbisAmiEntry *entry, const IbiscopeAmiLine *line,
          GArray *spots) {
  GtkWidget *words = ibiscope_wrap_box_new(GAP, 0, 0);
  gtk_widget_set_hexpand(words, TRUE);
  for (guint i = 0; i < line->n_words && line->first_step + i < MAX_WORDS; i++) {
    IbiscopeValue value = {IBISCOPE_VALUE_AMI_WORD, &entry->node, IBIS_CORNER_NONE,
                           .step = line->first_step + i};
    g_autofree char *text = ibiscope_value_written(&value);
    g_autofree char *title = ibiscope_value_title(&value);
    GtkWidget *label = label_new(*text ? text : "\"\"", "value", spots, line->words[i].source);
    gtk_label_set_selectable(GTK_LABEL(label), TRUE);
    gtk_widget_set_tooltip_text(label, title);
    ibiscope_page_offer_edit(page, label, value);
    gtk_widget_set_parent(label, words);
  }
  return words;
}

void
ibiscope_ami_leaves_show(IbiscopePage *page, GtkBox *box, const IbisAmiEntry *entry) {
  IbiscopeForm form = ibiscope_form_start(page, box);
  GArray *spots = g_array_new(FALSE, FALSE, sizeof(Spot));
  g_object_set_data_full(G_OBJECT(box), SPOTS_KEY, spots, (GDestroyNotify)g_array_unref);
  if (!entry || entry->n_leaves == 0)
    return;

  GtkWidget *sheet = g_object_new(GTK_TYPE_GRID, "column-spacing", GAP, "row-spacing", 2,
                                  "css-classes", (const char *[]){"card", "sheet", NULL}, NULL);
  ibiscope_form_add_heading(&form, _("In the File"));
  gtk_box_append(box, sheet);
  g_autoptr(GArray) lines = ibiscope_ami_lines(entry);
  for (guint i = 0; i < lines->len; i++) {
    const IbiscopeAmiLine *line = &g_array_index(lines, IbiscopeAmiLine, i);
    g_autofree char *title = ibiscope_ami_line_title(line);
    IbisText name = line->leaf ? line->list->name : (IbisText){0};
    gtk_grid_attach(GTK_GRID(sheet), label_new(title, "name", spots, name), 0, (int)i, 1, 1);
    gtk_grid_attach(GTK_GRID(sheet), words_new(page, entry, line, spots), 1, (int)i, 1, 1);
    if (line->first_step + line->n_words > MAX_WORDS) {
      ibiscope_form_add_remark(&form, _("The Source view has the rest."), (IbiscopeAnchor){0});
      break;
    }
  }
}

static gboolean
overlap(IbisText a, IbisText b) {
  return a.data && b.data && a.data < ibis_text_end(b) && b.data < ibis_text_end(a);
}

void
ibiscope_ami_leaves_mark(IbiscopePage *page, GtkBox *box, const IbisAmiEntry *entry) {
  const GArray *spots = g_object_get_data(G_OBJECT(box), SPOTS_KEY);
  const GPtrArray *shown =
    ibiscope_findings_get_shown(ibiscope_document_get_findings(ibiscope_page_get_document(page)));
  for (guint i = 0; i < spots->len; i++) {
    const Spot *spot = &g_array_index(spots, Spot, i);
    g_autoptr(GString) messages = g_string_new(NULL);
    IbiscopeMark mark = {.messages = messages};
    for (guint j = 0; j < shown->len; j++) {
      const IbisFinding *finding = shown->pdata[j];
      if (finding->node != &entry->node || !overlap(finding->text, spot->source))
        continue;
      mark.severity = MAX(mark.severity, finding->severity);
      g_string_append_printf(messages, mark.n_findings++ ? "\n%s" : "%s", finding->message);
    }
    ibiscope_mark_apply(mark.n_findings ? &mark : NULL, spot->label);
  }
}

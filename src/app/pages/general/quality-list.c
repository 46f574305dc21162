#include "app/pages/general/quality-list.h"

#include <glib/gi18n.h>

#include "app/pages/form/link.h"
#include "format/label.h"

#define FIRST_CASES 3
#define BATCH_SIZE 100
#define NAME_CHARS 26
#define LEAST_CHARS 12

typedef struct {
  const IbisQualitySubject *subject;
  const IbisQualityResult *result;
} Case;

/* One item's cases. It belongs to the box that shows them. */
typedef struct {
  IbisQuality *quality;
  GArray *cases;
  guint n_shown;
  GtkWidget *more;
} Block;

/* From each item to an array of its Cases. */
static GHashTable *
gather(const IbisQualitySubject *subjects, guint n_subjects, IbisVerdict verdict) {
  GHashTable *by_item = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
  for (guint i = 0; i < n_subjects; i++)
    for (guint j = 0; j < subjects[i].n_results; j++) {
      Case found = {&subjects[i], &subjects[i].results[j]};
      if (found.result->verdict != verdict)
        continue;
      GArray *cases = g_hash_table_lookup(by_item, found.result->item);
      if (!cases) {
        cases = g_array_new(FALSE, FALSE, sizeof(Case));
        g_hash_table_insert(by_item, (gpointer)found.result->item, cases);
      }
      g_array_append_val(cases, found);
    }
  return by_item;
}

guint
ibiscope_quality_count_items(const IbisQualitySubject *subjects, guint n_subjects,
                             IbisVerdict verdict) {
  g_autoptr(GHashTable) by_item = gather(subjects, n_subjects, verdict);
  return g_hash_table_size(by_item);
}

char *
ibiscope_quality_subject_name(const IbisQualitySubject *subject) {
  if (!subject->node)
    return g_strdup(_("Whole file"));
  g_autofree char *label = ibis_node_label(subject->node);
  return g_strdup_printf("%s (%s)", label, subject->node->keyword->name);
}

static GtkWidget *
text_new(const char *text, const char *css_class) {
  GtkWidget *label =
    g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "yalign", 0.0F, "hexpand", TRUE,
                 "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "width-chars", LEAST_CHARS, NULL);
  gtk_widget_add_css_class(label, css_class);
  return label;
}

/* Just after an edit, the checklist is still about an earlier snapshot than the page. */
static void
on_case_clicked(GtkWidget *link, const IbisQualityResult *result) {
  const Block *block = g_object_get_data(G_OBJECT(link), "block");
  IbiscopePage *page = IBISCOPE_PAGE(gtk_widget_get_ancestor(link, IBISCOPE_TYPE_PAGE));
  const IbisNode *node = ibis_snapshot_counterpart(
    ibiscope_page_get_snapshot(page), ibis_report_snapshot(ibis_quality_report(block->quality)),
    result->node);
  if (node)
    ibiscope_page_navigate(page, node, result->row < (int)node->n_rows ? result->row : -1);
}

static GtkWidget *
place_new(Block *block, const Case *shown) {
  const IbisQualityResult *result = shown->result;
  g_autofree char *name = shown->subject->node ? ibis_node_label(shown->subject->node)
                                               : g_strdup_printf(_("Line %u"), result->line);
  g_autofree char *path = ibis_node_path_label(result->node);
  g_autofree char *tooltip = g_strdup_printf(_("%s, line %u"), path, result->line);
  GtkWidget *link = ibiscope_link_button_new(name);
  GtkLabel *label = GTK_LABEL(gtk_button_get_child(GTK_BUTTON(link)));

  gtk_label_set_width_chars(label, NAME_CHARS);
  gtk_label_set_max_width_chars(label, NAME_CHARS);
  gtk_label_set_xalign(label, 0);
  gtk_widget_set_tooltip_text(link, tooltip);
  g_object_set_data(G_OBJECT(link), "block", block);
  g_signal_connect(link, "clicked", G_CALLBACK(on_case_clicked), (gpointer)result);
  return link;
}

/* Returns the first row that it added. */
static GtkWidget *
add_cases(Block *block, guint count) {
  GtkWidget *first = NULL;
  for (; count > 0 && block->n_shown < block->cases->len; count--) {
    const Case *shown = &g_array_index(block->cases, Case, block->n_shown++);
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    if (shown->result->node)
      gtk_box_append(GTK_BOX(row), place_new(block, shown));
    gtk_box_append(GTK_BOX(row), text_new(shown->result->detail, "detail"));
    gtk_widget_insert_before(row, gtk_widget_get_parent(block->more), block->more);
    first = first ? first : row;
  }
  guint rest = block->cases->len - block->n_shown;
  g_autofree char *label = g_strdup_printf(ngettext("%u more…", "%u more…", rest), rest);
  gtk_button_set_label(GTK_BUTTON(block->more), label);
  return first;
}

static void
on_more_clicked(Block *block) {
  gtk_widget_child_focus(add_cases(block, BATCH_SIZE), GTK_DIR_TAB_FORWARD);
  gtk_widget_set_visible(block->more, block->n_shown < block->cases->len);
}

static void
free_block(gpointer data) {
  Block *block = data;
  g_array_unref(block->cases);
  ibis_quality_unref(block->quality);
  g_free(block);
}

static GtkWidget *
title_new(const IbisQualityItem *item) {
  g_autofree char *title = g_strdup_printf("%s  %s", item->id, _(item->title));
  g_autofree char *level =
    item->level > 0 ? g_strdup_printf(_("Level %u"), item->level) : g_strdup(_("Optional"));
  GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  GtkWidget *level_label = gtk_label_new(level);

  gtk_widget_add_css_class(level_label, "dim-label");
  gtk_box_append(GTK_BOX(line), text_new(title, "item"));
  gtk_box_append(GTK_BOX(line), level_label);
  return line;
}

static GtkWidget *
block_new(IbisQuality *quality, const IbisQualityItem *item, GArray *cases) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  Block *block = g_new(Block, 1);

  *block =
    (Block){ibis_quality_ref(quality), g_array_ref(cases), 0, ibiscope_command_button_new("")};
  g_object_set_data_full(G_OBJECT(box), "block", block, free_block);
  g_signal_connect_swapped(block->more, "clicked", G_CALLBACK(on_more_clicked), block);
  gtk_box_append(GTK_BOX(box), title_new(item));
  gtk_box_append(GTK_BOX(box), block->more);
  /* The button would take the room of the one case that it hid. */
  add_cases(block, FIRST_CASES + (cases->len == FIRST_CASES + 1));
  gtk_widget_set_visible(block->more, block->n_shown < cases->len);
  return box;
}

/* An optional item goes last. */
static int
compare_levels(gconstpointer a, gconstpointer b) {
  guint first = (*(const IbisQualityItem *const *)a)->level;
  guint second = (*(const IbisQualityItem *const *)b)->level;
  return first && second ? (int)first - (int)second : (int)second - (int)first;
}

GtkWidget *
ibiscope_quality_list_new(IbisQuality *quality, const IbisQualitySubject *subjects,
                          guint n_subjects, IbisVerdict verdict) {
  g_autoptr(GHashTable) by_item = gather(subjects, n_subjects, verdict);
  g_autoptr(GPtrArray) items = ibis_quality_items();
  GtkWidget *list = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);

  gtk_widget_add_css_class(list, "items");
  g_ptr_array_sort(items, compare_levels);
  for (guint i = 0; i < items->len; i++) {
    GArray *cases = g_hash_table_lookup(by_item, items->pdata[i]);
    if (cases)
      gtk_box_append(GTK_BOX(list), block_new(quality, items->pdata[i], cases));
  }
  return list;
}

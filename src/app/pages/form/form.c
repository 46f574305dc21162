#include "app/pages/form/form.h"

#include <glib/gi18n.h>

#include "app/dialogs/tooltip.h"
#include "app/pages/base/focus.h"
#include "app/pages/base/ibiscope-wrap-box.h"

#define STRIP_GAP 18
#define LINK_GAP 6
#define LINE_GAP 2
#define SHEET_COLUMN_GAP 6
#define MAX_LINKS_IN_STRIP 2
#define MIN_WRAPPED_CHARS 12

static GtkWidget *
label_new(const char *text, const char *css_class) {
  GtkWidget *label = gtk_label_new(text);
  gtk_label_set_xalign(GTK_LABEL(label), 0);
  gtk_label_set_yalign(GTK_LABEL(label), 0);
  gtk_widget_add_css_class(label, css_class);
  return label;
}

static GtkWidget *
wrapping_label_new(const char *text, const char *css_class) {
  GtkWidget *label = label_new(text, css_class);
  if (g_utf8_strlen(text, -1) > MIN_WRAPPED_CHARS) {
    gtk_label_set_wrap(GTK_LABEL(label), TRUE);
    gtk_label_set_wrap_mode(GTK_LABEL(label), PANGO_WRAP_WORD_CHAR);
    gtk_label_set_natural_wrap_mode(GTK_LABEL(label), GTK_NATURAL_WRAP_NONE);
    gtk_label_set_width_chars(GTK_LABEL(label), MIN_WRAPPED_CHARS / 2);
  }
  return label;
}

IbiscopeForm
ibiscope_form_start(IbiscopePage *page, GtkBox *box) {
  if (ibiscope_focus_within(box))
    gtk_root_set_focus(gtk_widget_get_root(GTK_WIDGET(box)), NULL);
  GtkWidget *child = NULL;
  while ((child = gtk_widget_get_first_child(GTK_WIDGET(box))))
    gtk_box_remove(box, child);
  return (IbiscopeForm){.page = page, .box = box};
}

void
ibiscope_form_group(IbiscopeForm *form, IbiscopeGroupStyle style, const char *title) {
  form->style = style;
  form->group = NULL;
  form->n_lines = 0;
  form->has_corner_headings = FALSE;
  g_utf8_strncpy(form->title, title ? title : "", sizeof form->title / 4 - 1);
}

void
ibiscope_form_add_heading(IbiscopeForm *form, const char *title) {
  form->group = NULL;
  gtk_box_append(form->box, wrapping_label_new(title, "heading"));
}

static GtkWidget *
sheet_new(void) {
  GtkWidget *sheet = gtk_grid_new();
  gtk_grid_set_column_spacing(GTK_GRID(sheet), SHEET_COLUMN_GAP);
  gtk_grid_set_row_spacing(GTK_GRID(sheet), LINE_GAP);
  gtk_widget_add_css_class(sheet, "card");
  gtk_widget_add_css_class(sheet, "sheet");
  return sheet;
}

static void
ensure_group(IbiscopeForm *form) {
  if (form->group)
    return;
  if (form->title[0])
    ibiscope_form_add_heading(form, form->title);
  form->group = form->style == IBISCOPE_GROUP_SHEET ? sheet_new()
                                                    : ibiscope_wrap_box_new(STRIP_GAP, LINE_GAP, 0);
  gtk_box_append(form->box, form->group);
}

static GtkWidget *
name_new(const IbiscopeEntry *entry) {
  if (entry->name_leads_to)
    return ibiscope_link_new(entry->name, (IbisPlace){entry->name_leads_to, -1});
  GtkWidget *label = label_new(entry->name, "name");
  gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
  if (entry->name_tooltip)
    ibiscope_set_tooltip(label, entry->name_tooltip);
  return label;
}

static void
anchor_value(IbiscopeForm *form, const IbiscopeEntry *entry, GtkWidget *value) {
  if (entry->tooltip)
    ibiscope_set_tooltip(value, entry->tooltip);
  ibiscope_page_anchor(form->page, value, entry->anchor);
}

/* A click on the link follows it, so editing has a button of its own. */
static GtkWidget *
linked_value_new(IbiscopeForm *form, const IbiscopeEntry *entry, const char *text) {
  GtkWidget *link = entry->value_follows ? ibiscope_file_link_button_new(text, entry->value_follows)
                                         : ibiscope_link_new(text, entry->value_leads_to);
  anchor_value(form, entry, link);
  if (entry->edits.kind == IBISCOPE_VALUE_NONE)
    return link;

  g_autofree char *title = ibiscope_value_title(&entry->edits);
  g_autofree char *name = g_strdup_printf(_("Edit %s"), title);
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", "document-edit-symbolic",
                                   "focus-on-click", FALSE, NULL);
  ibiscope_set_tooltip(button, name);
  gtk_widget_set_css_classes(button, (const char *[]){"flat", "place", "pencil", NULL});
  gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  ibiscope_page_offer_edit(form->page, button, entry->edits);
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_box_append(GTK_BOX(box), link);
  gtk_box_append(GTK_BOX(box), button);
  return box;
}

static GtkWidget *
value_new(IbiscopeForm *form, const IbiscopeEntry *entry, const char *text) {
  if (entry->value_leads_to.node || entry->value_follows)
    return linked_value_new(form, entry, text);
  GtkWidget *label = wrapping_label_new(text, "value");
  gtk_label_set_selectable(GTK_LABEL(label), TRUE);
  if (g_str_equal(text, "NA"))
    gtk_widget_add_css_class(label, "dim-label");
  anchor_value(form, entry, label);
  ibiscope_page_offer_edit(form->page, label, entry->edits);
  return label;
}

static void
add_corners_to_sheet(IbiscopeForm *form, const IbiscopeEntry *entry) {
  IBIS_FOR_EACH_CORNER (corner) {
    IbiscopeEntry one = *entry;
    one.anchor.is_one_corner = TRUE;
    one.anchor.corner = corner;
    one.edits.corner = corner;
    GtkWidget *value = value_new(form, &one, entry->values[corner]);
    gtk_label_set_wrap(GTK_LABEL(value), FALSE);
    gtk_grid_attach(GTK_GRID(form->group), value, 1 + corner, form->n_lines, 1, 1);
  }
}

static void
add_to_sheet(IbiscopeForm *form, const IbiscopeEntry *entry) {
  GtkGrid *sheet = GTK_GRID(form->group);
  gboolean has_corners = entry->values[IBIS_CORNER_MIN] != NULL;
  if (has_corners && !form->has_corner_headings) {
    IBIS_FOR_EACH_CORNER (corner)
      gtk_grid_attach(sheet, label_new(ibis_corner_name(corner), "corner"), 1 + corner,
                      form->n_lines, 1, 1);
    form->has_corner_headings = TRUE;
    form->n_lines++;
  }

  gtk_grid_attach(sheet, name_new(entry), 0, form->n_lines, 1, 1);
  if (has_corners) {
    add_corners_to_sheet(form, entry);
  } else {
    GtkWidget *value = value_new(form, entry, entry->values[0]);
    gtk_grid_attach(sheet, value, 1, form->n_lines, IBIS_N_CORNERS, 1);
  }
  form->n_lines++;
}

static void
add_to_strip(IbiscopeForm *form, const IbiscopeEntry *entry) {
  const char *const *values = entry->values;
  g_autofree char *text =
    values[IBIS_CORNER_MIN]
      ? g_strdup_printf("%s (%s … %s)", values[0], values[IBIS_CORNER_MIN], values[IBIS_CORNER_MAX])
      : g_strdup(values[0]);
  GtkWidget *pair = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  GtkWidget *value = value_new(form, entry, text);
  gtk_box_append(GTK_BOX(pair), name_new(entry));
  gtk_box_append(GTK_BOX(pair), value);
  gtk_widget_set_parent(pair, form->group);
}

void
ibiscope_form_add(IbiscopeForm *form, const IbiscopeEntry *entry) {
  ensure_group(form);
  if (form->style == IBISCOPE_GROUP_SHEET)
    add_to_sheet(form, entry);
  else
    add_to_strip(form, entry);
}

static GtkWidget *
add_button(IbiscopeForm *form, const char *text) {
  GtkWidget *button = ibiscope_command_button_new(text);
  ensure_group(form);
  if (form->style == IBISCOPE_GROUP_SHEET)
    gtk_grid_attach(GTK_GRID(form->group), button, 0, form->n_lines++, 1 + IBIS_N_CORNERS, 1);
  else
    gtk_widget_set_parent(button, form->group);
  return button;
}

typedef struct {
  IbiscopePage *page;
  void (*run)(IbiscopePage *page);
} Command;

static void
on_command_clicked(GtkWidget *button, const Command *command) {
  g_autoptr(IbiscopePage) page = g_object_ref(command->page);
  if (ibiscope_page_commit(page) && gtk_widget_get_root(GTK_WIDGET(page)))
    command->run(page);
}

static void
free_command(gpointer command, GClosure *closure) {
  g_free(command);
}

void
ibiscope_form_add_command(IbiscopeForm *form, const char *text, void (*run)(IbiscopePage *page)) {
  Command command = {form->page, run};
  g_signal_connect_data(add_button(form, text), "clicked", G_CALLBACK(on_command_clicked),
                        g_memdup2(&command, sizeof command), free_command, 0);
}

void
ibiscope_form_offer_params(IbiscopeForm *form, const IbisNode *node) {
  if (ibiscope_node_takes_more_params(node))
    ibiscope_page_offer_edit(form->page, add_button(form, _("Add Subparameter…")),
                             (IbiscopeValue){IBISCOPE_VALUE_NEW_PARAM, node, IBIS_CORNER_NONE});
}

void
ibiscope_form_add_links(IbiscopeForm *form, const char *title, GArray *places,
                        IbiscopeLinkText text, guint n_first) {
  if (places->len == 0)
    return;
  gboolean joins_strip =
    form->group && form->style == IBISCOPE_GROUP_STRIP && places->len <= MAX_LINKS_IN_STRIP;
  GtkWidget *links = joins_strip ? gtk_box_new(GTK_ORIENTATION_HORIZONTAL, LINK_GAP)
                                 : ibiscope_wrap_box_new(LINK_GAP, 0, 0);
  if (title)
    gtk_widget_set_parent(wrapping_label_new(title, "name"), links);
  ibiscope_link_add_all(links, places, text, n_first);
  if (joins_strip)
    gtk_widget_set_parent(links, form->group);
  else
    gtk_box_append(form->box, links);
}

void
ibiscope_form_add_remark(IbiscopeForm *form, const char *text, IbiscopeAnchor anchor) {
  GtkWidget *label = wrapping_label_new(text, "remark");
  gtk_box_append(form->box, label);
  ibiscope_page_anchor(form->page, label, anchor);
}

void
ibiscope_form_add_text(IbiscopeForm *form, const char *text, IbiscopeAnchor anchor) {
  GtkWidget *label = wrapping_label_new(text, "as-written");
  gtk_label_set_selectable(GTK_LABEL(label), TRUE);
  gtk_widget_add_css_class(label, "card");
  gtk_box_append(form->box, label);
  if (anchor.node)
    ibiscope_page_offer_edit(
      form->page, label, (IbiscopeValue){IBISCOPE_VALUE_FREE_TEXT, anchor.node, IBIS_CORNER_NONE});
  ibiscope_page_anchor(form->page, label, anchor);
}

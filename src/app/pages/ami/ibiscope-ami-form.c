#include "app/pages/ami/ibiscope-ami-form.h"

#include <glib/gi18n.h>

#include "analysis/ami-values.h"
#include "app/pages/ami/ibiscope-ami-row.h"
#include "app/pages/base/focus.h"
#include "app/pages/base/page-private.h"
#include "app/plot/ibiscope-thumbnail.h"
#include "plot/views/ami-views.h"

/* Rows are made as scrolling nears them, so a form of any length opens at once. */
#define BATCH_SIZE 16
#define MIN_TO_FILTER 13

typedef struct {
  const IbisAmiEntry *entry;
  GtkWidget *thumbnail;
} Preview;

struct _IbiscopeAmiForm {
  AdwBin parent_instance;

  GtkWidget *bar;
  GtkEditable *filter;
  GtkWidget *corner_box;
  GtkDropDown *corner;
  GtkAdjustment *scrolling;
  GtkLabel *description;
  GtkBox *groups;
  GtkLabel *nothing;
  GtkBox *footer;

  IbisSnapshot *snapshot;
  IbisAmiSettings *settings;
  IbiscopeFindings *findings; /* may be NULL */
  const IbisAmiEntry *top;
  const IbisAmiEntry *last_changed;
  gboolean is_on_page;
  GPtrArray *listed; /* the parameters that pass the filter, in the form's order */
  GPtrArray *rows;   /* for the first of them */
  GArray *previews;
  GtkBox *card; /* the last */
  guint batch_source;
};

G_DEFINE_FINAL_TYPE(IbiscopeAmiForm, ibiscope_ami_form, ADW_TYPE_BIN)

static void
show_preview(IbiscopeAmiForm *self, const Preview *preview) {
  g_autoptr(IbisFigure) figure = ibis_ami_figure(preview->entry, self->settings);
  ibiscope_thumbnail_set_figure(IBISCOPE_THUMBNAIL(preview->thumbnail), figure);
}

static void
add_preview(IbiscopeAmiForm *self, const IbisAmiEntry *entry) {
  if (self->is_on_page || !ibis_ami_has_figure(entry))
    return;
  Preview preview = {entry, ibiscope_thumbnail_new(NULL)};
  show_preview(self, &preview);
  ibiscope_thumbnail_offer_menu(IBISCOPE_THUMBNAIL(preview.thumbnail), preview.thumbnail);
  gtk_widget_add_css_class(preview.thumbnail, "preview");
  gtk_box_append(self->card, preview.thumbnail);
  g_array_append_val(self->previews, preview);
}

static void
on_row_changed(IbiscopeAmiForm *self, IbiscopeAmiRow *row) {
  self->last_changed = ibiscope_ami_row_get_parameter(row);
  for (guint i = 0; i < self->previews->len; i++) {
    const Preview *preview = &g_array_index(self->previews, Preview, i);
    if (preview->entry == self->last_changed || preview->entry == self->last_changed->parent)
      show_preview(self, preview);
  }
  g_signal_emit_by_name(self, "changed");
}

static void
add_label(IbiscopeAmiForm *self, const char *text, const char *css_class) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                  "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
  gtk_widget_add_css_class(label, css_class);
  gtk_box_append(self->groups, label);
}

static void
start_group(IbiscopeAmiForm *self, const IbisAmiEntry *branch) {
  if (branch && branch != self->top && !ibis_ami_is_parameter(self->top)) {
    g_autofree char *title = ibis_node_is(&branch->node, IBIS_KW_AMI_BRANCH)
                               ? ibis_ami_path(branch)
                               : ibis_text_to_utf8(branch->name);
    g_autofree char *description = ibis_ami_prose(branch);
    add_label(self, title, "group-title");
    if (description)
      add_label(self, description, "about");
  }
  self->card = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
  gtk_widget_add_css_class(GTK_WIDGET(self->card), "card");
  gtk_widget_set_overflow(GTK_WIDGET(self->card), GTK_OVERFLOW_HIDDEN);
  gtk_box_append(self->groups, GTK_WIDGET(self->card));
  add_preview(self, branch);
}

static void
mark_row(IbiscopeAmiForm *self, IbiscopeAmiRow *row) {
  if (!self->findings)
    return;
  g_autoptr(IbiscopeMarks) marks =
    ibiscope_marks_new(self->findings, self->snapshot, &ibiscope_ami_row_get_parameter(row)->node);
  ibiscope_ami_row_show_mark(row, ibiscope_marks_all(marks));
}

static void
add_rows(IbiscopeAmiForm *self, guint count) {
  for (guint i = self->rows->len; count > 0 && i < self->listed->len; i++, count--) {
    const IbisAmiEntry *parameter = self->listed->pdata[i];
    if (i == 0 || ((const IbisAmiEntry *)self->listed->pdata[i - 1])->parent != parameter->parent)
      start_group(self, parameter->parent);
    IbiscopeAmiRow *row =
      ibiscope_ami_row_new(parameter, self->settings, self->is_on_page && parameter != self->top);
    g_signal_connect_object(row, "changed", G_CALLBACK(on_row_changed), self, G_CONNECT_SWAPPED);
    gtk_box_append(self->card, GTK_WIDGET(row));
    g_ptr_array_add(self->rows, row);
    add_preview(self, parameter);
    mark_row(self, row);
  }
}

static void
add_batch(gpointer data) {
  IbiscopeAmiForm *self = data;
  self->batch_source = 0;
  add_rows(self, BATCH_SIZE);
}

/* This is called during layout, when no widget may be added. */
static void
on_scrolled(IbiscopeAmiForm *self, GtkAdjustment *scrolling) {
  double page = gtk_adjustment_get_page_size(scrolling);
  double below = gtk_adjustment_get_upper(scrolling) - gtk_adjustment_get_value(scrolling) - page;
  if (below < page && self->rows->len < self->listed->len && self->batch_source == 0)
    self->batch_source = g_idle_add_once(add_batch, self);
}

static gboolean
passes(const IbisAmiEntry *parameter, const char *const *words) {
  g_autofree char *path = ibis_ami_path(parameter);
  g_autofree char *description = ibis_ami_prose(parameter);
  g_autofree char *both = g_strjoin(" ", path, description, NULL);
  g_autofree char *folded = g_utf8_casefold(both, -1);
  for (; *words; words++)
    if (!strstr(folded, *words))
      return FALSE;
  return TRUE;
}

/* A branch's own parameters stand together, before the branches in it. The reserved ones come last,
 * since few of them can be set. */
static GPtrArray *
order_parameters(const IbisAmiFile *file, const IbisAmiEntry *top) {
  GPtrArray *parameters = g_ptr_array_new();
  g_autoptr(GPtrArray) reserved = g_ptr_array_new();
  if (ibis_ami_is_parameter(top))
    g_ptr_array_add(parameters, (gpointer)top);
  for (const IbisAmiEntry *branch = top; branch; branch = ibis_ami_walk(branch, top))
    IBIS_AMI_FOR_EACH (child, branch)
      if (ibis_ami_is_parameter(child))
        g_ptr_array_add(branch == file->reserved ? reserved : parameters, (gpointer)child);
  g_ptr_array_extend(parameters, reserved, NULL, NULL);
  return parameters;
}

static void
list_parameters(IbiscopeAmiForm *self) {
  g_autoptr(GPtrArray) all =
    self->top ? order_parameters(ibis_ami_file(self->snapshot), self->top) : g_ptr_array_new();
  gboolean can_filter = all->len >= MIN_TO_FILTER;
  g_autofree char *query =
    g_utf8_casefold(can_filter ? gtk_editable_get_text(self->filter) : "", -1);
  g_auto(GStrv) words = g_strsplit(query, " ", -1);
  gboolean has_corners = FALSE;
  for (guint i = 0; i < all->len; i++) {
    const IbisAmiEntry *parameter = all->pdata[i];
    has_corners |= parameter->format == IBIS_AMI_FORMAT_CORNER;
    if (!*query || passes(parameter, (const char *const *)words))
      g_ptr_array_add(self->listed, all->pdata[i]);
  }
  gtk_widget_set_visible(GTK_WIDGET(self->filter), can_filter);
  gtk_widget_set_visible(self->corner_box, has_corners);
  gtk_widget_set_visible(self->bar, can_filter || has_corners);
  gtk_widget_set_visible(GTK_WIDGET(self->nothing), self->snapshot && self->listed->len == 0);
  gtk_label_set_text(self->nothing, all->len > 0 ? _("No parameter matches.")
                                                 : _("There are no parameters here."));
}

static void
clear_rows(IbiscopeAmiForm *self) {
  g_clear_handle_id(&self->batch_source, g_source_remove);
  /* A row applies what is typed in it as it loses the focus, when its settings may be gone. */
  for (guint i = 0; i < self->rows->len; i++)
    ibiscope_ami_row_retire(self->rows->pdata[i]);
  g_ptr_array_set_size(self->rows, 0);
  g_ptr_array_set_size(self->listed, 0);
  g_array_set_size(self->previews, 0);
  self->last_changed = NULL;
  GtkWidget *groups = GTK_WIDGET(self->groups);
  if (ibiscope_focus_within(groups))
    gtk_root_set_focus(gtk_widget_get_root(groups), NULL);
  GtkWidget *child = NULL;
  while ((child = gtk_widget_get_first_child(groups)))
    gtk_box_remove(self->groups, child);
}

static void
on_filtered(IbiscopeAmiForm *self) {
  clear_rows(self);
  list_parameters(self);
  add_rows(self, BATCH_SIZE);
  gtk_adjustment_set_value(self->scrolling, 0);
}

static void
on_corner_selected(IbiscopeAmiForm *self) {
  IbisAmiCorner corner = gtk_drop_down_get_selected(self->corner);
  if (!self->settings || corner == ibis_ami_settings_corner(self->settings))
    return;
  ibis_ami_settings_set_corner(self->settings, corner);
  ibiscope_ami_form_refresh(self);
  g_signal_emit_by_name(self, "changed");
}

/* As many rows as before keep the scroll position across an edit. */
static void
show(IbiscopeAmiForm *self, IbisSnapshot *snapshot, IbisAmiSettings *settings,
     const IbisAmiEntry *top) {
  guint count = MAX(self->rows->len, BATCH_SIZE);
  g_autoptr(IbisSnapshot) old = self->snapshot;
  clear_rows(self);
  self->snapshot = snapshot ? ibis_snapshot_ref(snapshot) : NULL;
  self->settings = settings;
  self->top = top;

  g_autofree char *description = top && !ibis_ami_is_parameter(top) ? ibis_ami_prose(top) : NULL;
  gtk_label_set_text(self->description, description ? description : "");
  gtk_widget_set_visible(GTK_WIDGET(self->description), description != NULL);
  gtk_drop_down_set_selected(self->corner, ibis_ami_settings_corner(settings));
  list_parameters(self);
  add_rows(self, count);
}

void
ibiscope_ami_form_set(IbiscopeAmiForm *self, IbisSnapshot *snapshot, IbisAmiSettings *settings) {
  g_return_if_fail(IBISCOPE_IS_AMI_FORM(self));
  const IbisAmiFile *file = snapshot ? ibis_ami_file(snapshot) : NULL;
  self->is_on_page = FALSE;
  show(self, file ? snapshot : NULL, settings, file ? file->root : NULL);
}

void
ibiscope_ami_form_set_for_page(IbiscopeAmiForm *self, IbisSnapshot *snapshot,
                               IbisAmiSettings *settings, const IbisAmiEntry *top) {
  g_return_if_fail(IBISCOPE_IS_AMI_FORM(self));
  self->is_on_page = TRUE;
  show(self, snapshot, settings, top);
}

void
ibiscope_ami_form_refresh(IbiscopeAmiForm *self) {
  g_return_if_fail(IBISCOPE_IS_AMI_FORM(self));
  gtk_drop_down_set_selected(self->corner, ibis_ami_settings_corner(self->settings));
  for (guint i = 0; i < self->rows->len; i++)
    ibiscope_ami_row_refresh(self->rows->pdata[i]);
  for (guint i = 0; i < self->previews->len; i++)
    show_preview(self, &g_array_index(self->previews, Preview, i));
}

gboolean
ibiscope_ami_form_commit(IbiscopeAmiForm *self) {
  g_return_val_if_fail(IBISCOPE_IS_AMI_FORM(self), FALSE);
  for (guint i = 0; i < self->rows->len; i++)
    if (!ibiscope_ami_row_commit(self->rows->pdata[i]))
      return FALSE;
  return TRUE;
}

const IbisAmiEntry *
ibiscope_ami_form_get_last_changed(IbiscopeAmiForm *self) {
  return self->last_changed;
}

GtkBox *
ibiscope_ami_form_get_footer(IbiscopeAmiForm *self) {
  return self->footer;
}

void
ibiscope_ami_form_show_findings(IbiscopeAmiForm *self, IbiscopeFindings *findings) {
  g_return_if_fail(IBISCOPE_IS_AMI_FORM(self));
  g_set_object(&self->findings, findings);
  for (guint i = 0; i < self->rows->len; i++)
    mark_row(self, self->rows->pdata[i]);
}

static void
map(GtkWidget *widget) {
  ibiscope_ami_form_refresh(IBISCOPE_AMI_FORM(widget));
  GTK_WIDGET_CLASS(ibiscope_ami_form_parent_class)->map(widget);
}

static void
dispose(GObject *object) {
  IbiscopeAmiForm *self = IBISCOPE_AMI_FORM(object);
  g_clear_handle_id(&self->batch_source, g_source_remove);
  g_clear_object(&self->findings);
  g_ptr_array_set_size(self->rows, 0);
  g_ptr_array_set_size(self->listed, 0);
  self->settings = NULL;
  G_OBJECT_CLASS(ibiscope_ami_form_parent_class)->dispose(object);
}

static void
finalize(GObject *object) {
  IbiscopeAmiForm *self = IBISCOPE_AMI_FORM(object);
  g_clear_pointer(&self->snapshot, ibis_snapshot_unref);
  g_ptr_array_unref(self->listed);
  g_ptr_array_unref(self->rows);
  g_array_unref(self->previews);
  G_OBJECT_CLASS(ibiscope_ami_form_parent_class)->finalize(object);
}

static void
ibiscope_ami_form_class_init(IbiscopeAmiFormClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = dispose;
  G_OBJECT_CLASS(klass)->finalize = finalize;
  widget_class->map = map;
  g_signal_new("changed", IBISCOPE_TYPE_AMI_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
  gtk_widget_class_set_css_name(widget_class, "amiform");
  gtk_widget_class_set_template_from_resource(widget_class,
                                              IBISCOPE_PAGE_TEMPLATE("ami/ibiscope-ami-form"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiForm, bar);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiForm, filter);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiForm, corner_box);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiForm, corner);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiForm, scrolling);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiForm, description);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiForm, groups);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiForm, nothing);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiForm, footer);
  gtk_widget_class_bind_template_callback(widget_class, on_filtered);
  gtk_widget_class_bind_template_callback(widget_class, on_corner_selected);
  gtk_widget_class_bind_template_callback(widget_class, on_scrolled);
}

static void
ibiscope_ami_form_init(IbiscopeAmiForm *self) {
  self->listed = g_ptr_array_new();
  self->rows = g_ptr_array_new();
  self->previews = g_array_new(FALSE, FALSE, sizeof(Preview));
  gtk_widget_init_template(GTK_WIDGET(self));
}

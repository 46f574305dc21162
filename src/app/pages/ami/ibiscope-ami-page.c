#include "app/pages/ami/ibiscope-ami-page.h"

#include <glib/gi18n.h>

#include "app/pages/ami/ami-leaves.h"
#include "app/pages/ami/ibiscope-ami-form.h"
#include "app/pages/base/focus.h"
#include "app/plot/ibiscope-plot.h"
#include "app/session/ami-settings.h"
#include "app/session/open-documents.h"
#include "format/ami/edit.h"
#include "plot/views/ami-views.h"

struct _IbiscopeAmiPage {
  IbiscopePage parent_instance;

  IbiscopeAmiForm *form;
  IbiscopePlot *plot;
  GtkDropDown *chooser;
  GtkStringList *titles;
  GtkToggleButton *indent;
  GtkTextView *string;
  GtkLabel *status;
  GtkWidget *reset;
  GtkWidget *make_defaults;

  GPtrArray *plotted; /* the entry that each of the titles stands for */
};

G_DEFINE_FINAL_TYPE(IbiscopeAmiPage, ibiscope_ami_page, IBISCOPE_TYPE_PAGE)

static IbisAmiSettings *
settings_of(IbiscopeAmiPage *self) {
  return ibiscope_document_get_ami_settings(ibiscope_page_get_document(IBISCOPE_PAGE(self)));
}

static const IbisAmiFile *
file_of(IbiscopeAmiPage *self) {
  return ibis_ami_file(ibiscope_page_get_snapshot(IBISCOPE_PAGE(self)));
}

/* NULL in a file without a tree. */
static const IbisAmiEntry *
entry_of(IbiscopeAmiPage *self) {
  const IbisAmiEntry *entry = ibis_ami_entry(ibiscope_page_get_node(IBISCOPE_PAGE(self)));
  return entry || !file_of(self) ? entry : file_of(self)->root;
}

static char *
string_of(IbiscopeAmiPage *self) {
  if (!entry_of(self))
    return g_strdup("");
  g_autofree char *string = ibis_ami_parameters_in(
    file_of(self), settings_of(self),
    gtk_toggle_button_get_active(self->indent) ? IBIS_AMI_INDENTED : IBIS_AMI_ONE_LINE);
  return ibis_text_to_utf8(ibis_text(string));
}

static void
scroll_string_to(IbiscopeAmiPage *self, int offset) {
  GtkTextIter place;
  GdkRectangle box;
  gtk_text_buffer_get_iter_at_offset(gtk_text_view_get_buffer(self->string), &place, offset);
  gtk_text_view_get_iter_location(self->string, &place, &box);
  gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->string)), box.y,
                            box.y + 2 * box.height);
}

/* Only what differs is replaced, and that is where the user wants to look. */
static void
show_string(IbiscopeAmiPage *self) {
  GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->string);
  g_autofree char *string = string_of(self);
  g_autofree char *shown = NULL;
  g_object_get(buffer, "text", &shown, NULL);
  if (g_str_equal(shown, string))
    return;

  glong length = 0;
  glong old_length = 0;
  g_autofree gunichar *text = g_utf8_to_ucs4_fast(string, -1, &length);
  g_autofree gunichar *old = g_utf8_to_ucs4_fast(shown, -1, &old_length);
  int head = 0;
  int tail = 0;
  while (text[head] == old[head])
    head++;
  while (head + tail < MIN(length, old_length) &&
         text[length - 1 - tail] == old[old_length - 1 - tail])
    tail++;

  GtkTextIter start;
  GtkTextIter end;
  g_autofree char *middle = g_utf8_substring(string, head, length - tail);
  if (old_length > 0)
    scroll_string_to(self, head);
  gtk_text_buffer_get_iter_at_offset(buffer, &start, head);
  gtk_text_buffer_get_iter_at_offset(buffer, &end, (int)old_length - tail);
  gtk_text_buffer_delete(buffer, &start, &end);
  gtk_text_buffer_insert(buffer, &start, middle, -1);
}

static void
show_plot(IbiscopeAmiPage *self) {
  guint index = gtk_drop_down_get_selected(self->chooser);
  if (index >= self->plotted->len)
    return;
  g_autoptr(IbisFigure) figure = ibis_ami_figure(self->plotted->pdata[index], settings_of(self));
  ibiscope_plot_set_figure(self->plot, figure);
}

static void
show_status(IbiscopeAmiPage *self) {
  guint count = entry_of(self) ? ibis_ami_settings_n_changed(settings_of(self), file_of(self)) : 0;
  g_autofree char *text =
    count ? g_strdup_printf(ngettext("%u value differs from the file’s default.",
                                     "%u values differ from the file’s defaults.", count),
                            count)
          : g_strdup(_("Trying values does not change the file."));
  gtk_label_set_text(self->status, text);
  gtk_widget_set_sensitive(self->make_defaults, count > 0);
  gtk_widget_set_sensitive(self->reset, count > 0 || ibis_ami_settings_corner(settings_of(self)) !=
                                                       IBIS_AMI_CORNER_TYP);
}

static void
show_results(IbiscopeAmiPage *self) {
  show_string(self);
  show_plot(self);
  show_status(self);
}

/* The entry whose figure shows @entry: for a tap, its branch. */
static const IbisAmiEntry *
plotted_for(const IbisAmiEntry *entry) {
  int position = 0;
  return entry && ibis_ami_tap_position(entry, &position) ? entry->parent : entry;
}

static void
on_tried(IbiscopeAmiPage *self) {
  guint index = 0;
  if (g_ptr_array_find(self->plotted, plotted_for(ibiscope_ami_form_get_last_changed(self->form)),
                       &index))
    gtk_drop_down_set_selected(self->chooser, index);
  show_results(self);
}

/* Taps come first, since they are what most files let the user set. */
static void
list_figures(IbiscopeAmiPage *self) {
  guint chosen = gtk_drop_down_get_selected(self->chooser);
  const IbisAmiEntry *top = plotted_for(entry_of(self));
  guint n_branches = 0;
  g_ptr_array_set_size(self->plotted, 0);
  gtk_string_list_splice(self->titles, 0, g_list_model_get_n_items(G_LIST_MODEL(self->titles)),
                         NULL);
  for (const IbisAmiEntry *entry = top; entry; entry = ibis_ami_walk(entry, top))
    if (ibis_ami_has_figure(entry))
      g_ptr_array_insert(self->plotted, ibis_ami_is_parameter(entry) ? -1 : (int)n_branches++,
                         (gpointer)entry);
  for (guint i = 0; i < self->plotted->len; i++) {
    g_autoptr(IbisFigure) figure = ibis_ami_figure(self->plotted->pdata[i], NULL);
    gtk_string_list_append(self->titles, figure->title);
  }
  if (chosen < self->plotted->len)
    gtk_drop_down_set_selected(self->chooser, chosen);
  gtk_widget_set_visible(GTK_WIDGET(self->plot), self->plotted->len > 0);
}

static void
show_node(IbiscopePage *page) {
  IbiscopeAmiPage *self = IBISCOPE_AMI_PAGE(page);
  const IbisAmiEntry *entry = entry_of(self);
  ibiscope_ami_form_set_for_page(self->form, ibiscope_page_get_snapshot(page), settings_of(self),
                                 entry);
  ibiscope_ami_leaves_show(page, ibiscope_ami_form_get_footer(self->form), entry);
  list_figures(self);
  show_results(self);
}

static void
show_findings(IbiscopePage *page) {
  IbiscopeAmiPage *self = IBISCOPE_AMI_PAGE(page);
  ibiscope_ami_form_show_findings(self->form,
                                  ibiscope_document_get_findings(ibiscope_page_get_document(page)));
  ibiscope_ami_leaves_mark(page, ibiscope_ami_form_get_footer(self->form), entry_of(self));
}

static gboolean
commit(IbiscopePage *page) {
  return ibiscope_ami_form_commit(IBISCOPE_AMI_PAGE(page)->form) &&
         IBISCOPE_PAGE_CLASS(ibiscope_ami_page_parent_class)->commit(page);
}

/* Both buttons are about to turn insensitive, which would drop the focus. */
static void
leave_buttons(IbiscopeAmiPage *self) {
  if (ibiscope_focus_within(self->reset) || ibiscope_focus_within(self->make_defaults))
    gtk_widget_grab_focus(GTK_WIDGET(self->string));
}

static void
on_make_defaults(IbiscopeAmiPage *self) {
  IbiscopePage *page = IBISCOPE_PAGE(self);
  if (!ibiscope_page_commit(page))
    return;
  g_autoptr(IbisEdit) edit = ibis_edit_new(ibiscope_page_get_snapshot(page));
  ibis_ami_edit_defaults(edit, settings_of(self));
  if (ibis_edit_is_empty(edit))
    return;
  g_autoptr(IbisSnapshot) edited = ibis_edit_apply(edit);
  leave_buttons(self);
  ibiscope_document_apply(ibiscope_page_get_document(page), edited);
}

static void
on_reset(IbiscopeAmiPage *self) {
  leave_buttons(self);
  ibis_ami_settings_reset(settings_of(self), NULL);
  ibiscope_ami_form_refresh(self->form);
  show_results(self);
}

static void
on_copy(IbiscopeAmiPage *self) {
  if (!ibiscope_page_commit(IBISCOPE_PAGE(self)))
    return;
  g_autofree char *text = string_of(self);
  gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text);
  gtk_label_set_text(self->status, _("The string is on the clipboard."));
}

/* A run of the model, in another tab, may have changed the settings. */
/* A file that has just opened takes over the values that were tried where its model is run. */
static void
on_documents_changed(IbiscopeAmiPage *self) {
  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  ibiscope_ami_form_refresh(self->form);
  show_results(self);
}

static void
map(GtkWidget *widget) {
  show_results(IBISCOPE_AMI_PAGE(widget));
  GTK_WIDGET_CLASS(ibiscope_ami_page_parent_class)->map(widget);
}

/* Before its first layout a page has no order, and the focus could land on Reset All. */
static gboolean
focus(GtkWidget *widget, GtkDirectionType direction) {
  if (direction == GTK_DIR_TAB_FORWARD && !ibiscope_focus_within(widget) &&
      gtk_widget_child_focus(GTK_WIDGET(IBISCOPE_AMI_PAGE(widget)->form), direction))
    return TRUE;
  return GTK_WIDGET_CLASS(ibiscope_ami_page_parent_class)->focus(widget, direction);
}

static void
dispose(GObject *object) {
  g_ptr_array_set_size(IBISCOPE_AMI_PAGE(object)->plotted, 0);
  G_OBJECT_CLASS(ibiscope_ami_page_parent_class)->dispose(object);
}

static void
finalize(GObject *object) {
  g_ptr_array_unref(IBISCOPE_AMI_PAGE(object)->plotted);
  G_OBJECT_CLASS(ibiscope_ami_page_parent_class)->finalize(object);
}

static void
ibiscope_ami_page_class_init(IbiscopeAmiPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = dispose;
  G_OBJECT_CLASS(klass)->finalize = finalize;
  widget_class->map = map;
  widget_class->focus = focus;
  IBISCOPE_PAGE_CLASS(klass)->show_node = show_node;
  IBISCOPE_PAGE_CLASS(klass)->show_findings = show_findings;
  IBISCOPE_PAGE_CLASS(klass)->commit = commit;
  g_type_ensure(IBISCOPE_TYPE_AMI_FORM);
  g_type_ensure(IBISCOPE_TYPE_PLOT);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              IBISCOPE_PAGE_TEMPLATE("ami/ibiscope-ami-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiPage, form);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiPage, plot);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiPage, chooser);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiPage, titles);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiPage, indent);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiPage, string);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiPage, status);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiPage, reset);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiPage, make_defaults);
  gtk_widget_class_bind_template_callback(widget_class, on_tried);
  gtk_widget_class_bind_template_callback(widget_class, on_copy);
  gtk_widget_class_bind_template_callback(widget_class, on_reset);
  gtk_widget_class_bind_template_callback(widget_class, on_make_defaults);
  gtk_widget_class_bind_template_callback(widget_class, show_plot);
  gtk_widget_class_bind_template_callback(widget_class, show_string);
}

static void
ibiscope_ami_page_init(IbiscopeAmiPage *self) {
  self->plotted = g_ptr_array_new();
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_open_documents_watch(G_CALLBACK(on_documents_changed), self);
}

/* A package's matrix: its heat map, and an editor for the chosen entry. */
#include <glib/gi18n.h>

#include "analysis/package-values.h"
#include "analysis/passivity.h"
#include "app/diagram/ibiscope-matrix-view.h"
#include "app/grid/marks.h"
#include "app/pages/base/page-worker.h"
#include "app/pages/form/form-fields.h"
#include "app/pages/package/package-pages.h"
#include "format/label.h"
#include "format/matrix-entry.h"

struct _IbiscopeMatrixPage {
  IbiscopePage parent_instance;

  IbiscopeWorker *worker;
  IbisPackagePins *pins;
  IbisMatrix *matrix; /* NULL while a large one is read; the view keeps the one before */
  int wanted_pin;     /* with a line of its [Row], to be shown once the matrix is read; or -1 */
  guint wanted_line;
  guint row;
  guint column;
  gboolean is_chosen; /* the cursor is where the user put it */
  char *written;      /* what the editor held before any typing */

  GtkBox *form;
  IbiscopeMatrixView *view;
  GtkWidget *editor;
  GtkWidget *entry;
  GtkWidget *remark;
};

G_DEFINE_FINAL_TYPE(IbiscopeMatrixPage, ibiscope_matrix_page, IBISCOPE_TYPE_PAGE)

static const IbisNode *
node_of(IbiscopeMatrixPage *self) {
  return ibiscope_page_get_node(IBISCOPE_PAGE(self));
}

static IbisSpot
chosen_entry(IbiscopeMatrixPage *self) {
  if (!self->matrix || self->row >= self->matrix->size || self->column >= self->matrix->size)
    return (IbisSpot){NULL, -1};
  return ibis_matrix_find_entry(node_of(self), self->pins->index, self->matrix, self->row,
                                self->column);
}

static void
show_remark(IbiscopeMatrixPage *self, const char *text, gboolean is_refusal) {
  gtk_label_set_text(GTK_LABEL(self->remark), text);
  ibiscope_set_css_class(self->remark, "dim-label", !is_refusal);
  ibiscope_set_css_class(self->remark, "error", is_refusal);
  ibiscope_set_css_class(self->entry, "error", is_refusal);
}

/* The findings on the entry's [Row] say most; otherwise the remark says where it is written. */
static void
describe_entry(IbiscopeMatrixPage *self, IbisSpot entry) {
  IbiscopePage *page = IBISCOPE_PAGE(self);
  const IbisSnapshot *snapshot = ibiscope_page_get_snapshot(page);
  g_autoptr(GError) error = NULL;
  g_autoptr(IbiscopeMarks) marks =
    entry.node
      ? ibiscope_marks_new(ibiscope_document_get_findings(ibiscope_page_get_document(page)),
                           snapshot, entry.node)
      : NULL;
  const IbiscopeMark *mark = marks ? ibiscope_marks_all(marks) : NULL;
  g_autofree char *text = NULL;

  gtk_widget_set_sensitive(self->entry,
                           self->matrix && ibis_matrix_can_set_entry(node_of(self), entry, &error));
  if (!self->matrix)
    text = g_strdup(_("Reading the matrix…"));
  else if (mark || error || !entry.node)
    text = g_strdup(mark ? mark->messages->str : error ? error->message : "");
  else if (entry.row < 0)
    text = g_strdup_printf(_("Not listed. A value adds it to [Row] %s."),
                           IBIS_SHOW(entry.node->argument));
  else
    text = g_strdup_printf(
      _("In [Row] %s, on line %u"), IBIS_SHOW(entry.node->argument),
      ibis_snapshot_line(snapshot, entry.node->section, entry.node->rows[entry.row].line));
  show_remark(self, text, FALSE);
  ibiscope_mark_apply(mark, self->remark);
  ibiscope_set_css_class(self->remark, "dim-label", !mark);
}

static void
show_entry(IbiscopeMatrixPage *self) {
  IbisSpot entry = chosen_entry(self);
  g_free(self->written);
  self->written = entry.text.data ? ibis_text_to_utf8(entry.text) : g_strdup("");
  gtk_editable_set_text(GTK_EDITABLE(self->entry), self->written);
  describe_entry(self, entry);
}

static gboolean
is_typed(IbiscopeMatrixPage *self) {
  return self->written &&
         !g_str_equal(self->written, gtk_editable_get_text(GTK_EDITABLE(self->entry)));
}

static gboolean
apply_entry(IbiscopeMatrixPage *self) {
  if (!is_typed(self))
    return TRUE;
  IbiscopePage *page = IBISCOPE_PAGE(self);
  g_autofree char *value = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->entry))));
  g_autoptr(GError) error = NULL;
  g_autoptr(IbisSnapshot) edited =
    ibis_matrix_set_entry(ibiscope_page_get_snapshot(page), node_of(self), self->pins->index,
                          self->matrix, self->row, self->column, value[0] ? value : "0", &error);
  if (!edited) {
    show_remark(self, error->message, TRUE);
    return FALSE;
  }
  g_clear_pointer(&self->written, g_free);
  ibiscope_document_apply(ibiscope_page_get_document(page), edited);
  return TRUE;
}

static void
on_entry_activated(IbiscopeMatrixPage *self) {
  if (apply_entry(self))
    gtk_widget_grab_focus(GTK_WIDGET(self->view));
}

static gboolean
on_entry_key(IbiscopeMatrixPage *self, guint key) {
  if (key != GDK_KEY_Escape)
    return GDK_EVENT_PROPAGATE;
  show_entry(self);
  gtk_widget_grab_focus(GTK_WIDGET(self->view));
  return GDK_EVENT_STOP;
}

/* A value that is refused holds the cursor on its cell, so that it is not lost unseen. */
static void
on_cell_chosen(IbiscopeMatrixPage *self, int row, int column) {
  if (!apply_entry(self)) {
    ibiscope_matrix_view_choose(self->view, self->row, self->column);
    gtk_widget_grab_focus(self->entry);
    return;
  }
  self->row = (guint)row;
  self->column = (guint)column;
  self->is_chosen = TRUE;
  show_entry(self);
}

static void
on_cell_activated(IbiscopeMatrixPage *self) {
  gtk_widget_grab_focus(self->entry);
}

static void
choose(IbiscopeMatrixPage *self, guint row, guint column) {
  ibiscope_matrix_view_choose(self->view, row, column);
  on_cell_chosen(self, (int)row, (int)column);
  gtk_widget_grab_focus(GTK_WIDGET(self->view));
}

static void
choose_strongest(IbiscopePage *page) {
  IbiscopeMatrixPage *self = IBISCOPE_MATRIX_PAGE(page);
  const IbisCoupling *strongest = ibis_strongest_coupling(self->matrix);
  if (strongest)
    choose(self, strongest->row, strongest->column);
}

static void
add_count(IbiscopeForm *form, const char *name, guint count) {
  g_autofree char *text = g_strdup_printf("%'u", count);
  ibiscope_form_add(form, &(IbiscopeEntry){.name = name, .values = {text}});
}

static gboolean
is_row(const IbisNode *child) {
  return ibis_node_is(child, IBIS_KW_ROW);
}

static void
show_facts(IbiscopeMatrixPage *self) {
  const IbisNode *node = node_of(self);
  const IbisNode *bandwidth = ibis_node_child(node, IBIS_KW_BANDWIDTH);
  IbiscopeForm form = ibiscope_form_start(IBISCOPE_PAGE(self), self->form);
  ibiscope_form_add_help(&form, node);
  ibiscope_form_group(&form, IBISCOPE_GROUP_STRIP, NULL);
  ibiscope_form_add_argument(&form, node);
  if (bandwidth)
    ibiscope_form_add_argument(&form, bandwidth);
  add_count(&form, _("Pins"), self->pins->pins->len);
  if (self->matrix)
    add_count(&form, _("Couplings"), self->matrix->couplings->len);
  if (self->matrix && self->matrix->couplings->len > 0)
    ibiscope_form_add_command(&form, _("Go to the Strongest"), choose_strongest);
  ibiscope_form_add_child_links(&form, node, is_row);
  if (self->matrix && !self->matrix->is_sound)
    ibiscope_form_add_remark(&form,
                             _("This matrix has faults, so the map shows only what could be read."),
                             (IbiscopeAnchor){0});
  ibiscope_form_add_stray_rows(&form, node);
}

typedef struct {
  IbisSnapshot *snapshot;
  const IbisNode *node;
  IbisMatrix *matrix;
  IbisHeatMap *map;
} Reading;

static void
read_matrix(gpointer job) {
  Reading *reading = job;
  IbisMatrixQuantity quantity = IBIS_MATRIX_RESISTANCE;
  ibis_package_is_matrix(reading->node, &quantity);
  g_autoptr(IbisPackagePins) pins = ibis_package_pins_read(ibis_node_root(reading->node), NULL);
  g_autofree char *title = ibis_node_path_label(reading->node);
  g_auto(GStrv) names = ibis_matrix_pin_names(pins->index);
  reading->matrix = ibis_matrix_read(reading->node, pins->index, NULL);
  reading->map = ibis_heat_map_new(title, reading->matrix, (const char *const *)names, quantity);
}

static void
show_wanted_row(IbiscopeMatrixPage *self) {
  if (!self->matrix || self->wanted_pin < 0)
    return;
  guint pin = (guint)self->wanted_pin;
  self->wanted_pin = -1;
  choose(
    self, pin,
    ibis_matrix_column_at(node_of(self), self->pins->index, self->matrix, pin, self->wanted_line));
}

static void
show_matrix(gpointer owner, gpointer job) {
  IbiscopeMatrixPage *self = owner;
  Reading *reading = job;
  self->matrix = g_steal_pointer(&reading->matrix);
  ibiscope_matrix_view_set_map(self->view, reading->map);
  gtk_widget_set_visible(self->editor, self->matrix->size > 0);
  show_facts(self);
  show_entry(self);
  show_wanted_row(self);
}

static void
free_reading(gpointer job) {
  Reading *reading = job;
  g_clear_pointer(&reading->map, ibis_heat_map_unref);
  g_clear_pointer(&reading->matrix, ibis_matrix_free);
  ibis_snapshot_unref(reading->snapshot);
  g_free(reading);
}

static const IbiscopeWork reading_work = {read_matrix, show_matrix, free_reading};

static void
ibiscope_matrix_page_show_node(IbiscopePage *page) {
  IbiscopeMatrixPage *self = IBISCOPE_MATRIX_PAGE(page);
  const IbisNode *node = ibiscope_page_get_node(page);
  guint size_before = self->pins ? self->pins->pins->len : 0;

  g_clear_pointer(&self->matrix, ibis_matrix_free);
  g_clear_pointer(&self->pins, ibis_package_pins_free);
  self->pins = ibis_package_pins_read(ibis_node_root(node), NULL);
  self->wanted_pin = -1;
  if (self->pins->pins->len != size_before)
    self->row = self->column = 0;

  Reading reading = {ibis_snapshot_ref(ibiscope_page_get_snapshot(page)), node};
  if (ibiscope_worker_read(self->worker, g_memdup2(&reading, sizeof reading), node->source.length))
    return;
  show_facts(self);
  show_entry(self);
}

static void
ibiscope_matrix_page_show_findings(IbiscopePage *page) {
  IbiscopeMatrixPage *self = IBISCOPE_MATRIX_PAGE(page);
  IBISCOPE_PAGE_CLASS(ibiscope_matrix_page_parent_class)->show_findings(page);
  if (!is_typed(self))
    describe_entry(self, chosen_entry(self));
}

static void
ibiscope_matrix_page_reveal(IbiscopePage *page, IbiscopeSpot spot) {
  IbiscopeMatrixPage *self = IBISCOPE_MATRIX_PAGE(page);
  self->wanted_pin = spot.part ? ibis_text_map_get(self->pins->index, spot.part->argument) : -1;
  self->wanted_line = (guint)spot.row;
  show_wanted_row(self);
  if (!spot.part)
    IBISCOPE_PAGE_CLASS(ibiscope_matrix_page_parent_class)->reveal(page, spot);
}

static gboolean
ibiscope_matrix_page_commit(IbiscopePage *page) {
  g_autoptr(IbiscopeMatrixPage) self = g_object_ref(IBISCOPE_MATRIX_PAGE(page));
  if (apply_entry(self))
    return IBISCOPE_PAGE_CLASS(ibiscope_matrix_page_parent_class)->commit(page);
  gtk_widget_grab_focus(self->entry);
  return FALSE;
}

static IbisPlace
ibiscope_matrix_page_get_place(IbiscopePage *page) {
  IbiscopeMatrixPage *self = IBISCOPE_MATRIX_PAGE(page);
  IbisSpot entry = chosen_entry(self);
  return (IbisPlace){self->is_chosen ? entry.node : NULL, entry.row};
}

static void
ibiscope_matrix_page_dispose(GObject *object) {
  g_clear_pointer(&IBISCOPE_MATRIX_PAGE(object)->worker, ibiscope_worker_free);
  G_OBJECT_CLASS(ibiscope_matrix_page_parent_class)->dispose(object);
}

static void
ibiscope_matrix_page_finalize(GObject *object) {
  IbiscopeMatrixPage *self = IBISCOPE_MATRIX_PAGE(object);
  g_clear_pointer(&self->matrix, ibis_matrix_free);
  g_clear_pointer(&self->pins, ibis_package_pins_free);
  g_free(self->written);
  G_OBJECT_CLASS(ibiscope_matrix_page_parent_class)->finalize(object);
}

static void
ibiscope_matrix_page_class_init(IbiscopeMatrixPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  IbiscopePageClass *page_class = IBISCOPE_PAGE_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_matrix_page_dispose;
  G_OBJECT_CLASS(klass)->finalize = ibiscope_matrix_page_finalize;
  page_class->show_node = ibiscope_matrix_page_show_node;
  page_class->show_findings = ibiscope_matrix_page_show_findings;
  page_class->reveal = ibiscope_matrix_page_reveal;
  page_class->commit = ibiscope_matrix_page_commit;
  page_class->get_place = ibiscope_matrix_page_get_place;
  g_type_ensure(IBISCOPE_TYPE_MATRIX_VIEW);
  gtk_widget_class_set_template_from_resource(
    widget_class, IBISCOPE_PAGE_TEMPLATE("package/ibiscope-matrix-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeMatrixPage, form);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeMatrixPage, view);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeMatrixPage, editor);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeMatrixPage, entry);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeMatrixPage, remark);
  gtk_widget_class_bind_template_callback(widget_class, on_cell_chosen);
  gtk_widget_class_bind_template_callback(widget_class, on_cell_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_entry_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_entry_key);
}

static void
ibiscope_matrix_page_init(IbiscopeMatrixPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->worker = ibiscope_worker_new(&reading_work, self);
}

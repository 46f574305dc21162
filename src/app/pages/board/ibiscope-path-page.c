/* A board's path: its topology and its lines, below the values of what is selected in them. */
#include <glib/gi18n.h>

#include "app/diagram/ibiscope-schematic.h"
#include "app/grid/marks.h"
#include "app/pages/board/board-links.h"
#include "app/pages/board/board-pages.h"
#include "app/pages/form/form-fields.h"
#include "plot/views/path-topology.h"

struct _IbiscopePathPage {
  IbiscopePage parent_instance;

  GtkBox *form;
  IbiscopeSchematic *schematic;
  GtkToggleButton *lines_button;
  IbiscopeGrid *grid;
  IbisSnapshot *drawn; /* only compared: the base keeps it until the next has been drawn */
  IbisPath *path;
  IbisParts *parts; /* has no folder, and so reads no files */
  gboolean is_moving_cursor;
};

G_DEFINE_FINAL_TYPE(IbiscopePathPage, ibiscope_path_page, IBISCOPE_TYPE_PAGE)

static const IbisStep *
selected_step(IbiscopePathPage *self) {
  guint wanted = ibiscope_schematic_get_selected(self->schematic);
  for (guint i = 0, element = 0; i < self->path->steps->len; i++) {
    const IbisStep *step = &g_array_index(self->path->steps, IbisStep, i);
    if (step->kind != IBIS_STEP_FORK && step->kind != IBIS_STEP_ENDFORK && element++ == wanted)
      return step;
  }
  return NULL;
}

static IbiscopeValue
step_value(IbiscopePathPage *self, const IbisStep *step, const char *name) {
  return (IbiscopeValue){IBISCOPE_VALUE_STEP, self->path->node, IBIS_CORNER_NONE,
                         .step = (guint)(step - &g_array_index(self->path->steps, IbisStep, 0)),
                         .step_name = name};
}

static void
add_step_value(IbiscopePathPage *self, IbiscopeForm *form, const IbisStep *step, const char *name,
               const char *text) {
  ibiscope_form_add(
    form, &(IbiscopeEntry){name, .values = {text}, .edits = step_value(self, step, name)});
}

static void
add_section(IbiscopePathPage *self, IbiscopeForm *form, const IbisStep *step) {
  const struct {
    const char *name;
    const char *unit;
    double value;
  } values[] = {
    {"Len", "", step->length},
    {"L", "H", step->inductance},
    {"C", "F", step->capacitance},
    {"R", "Ω", step->resistance},
  };
  for (guint i = 0; i < G_N_ELEMENTS(values); i++) {
    IbisNumberText number = ibis_number_show(values[i].value, values[i].unit, 6);
    /* Translators: a value for each unit of length, such as "8 nH/unit". */
    g_autofree char *rate = g_strdup_printf(_("%s/unit"), number.string);
    add_step_value(self, form, step, values[i].name,
                   *values[i].unit && step->length != 0 ? rate : number.string);
  }
}

static IbisPlace
pin_place(IbiscopePathPage *self, const IbisStep *step) {
  const IbisNode *list = ibis_node_child(self->path->node->parent, IBIS_KW_PIN_LIST);
  g_autoptr(IbisTextMap) rows = ibis_table_index(list);
  int row = ibis_text_map_get(rows, step->name);
  return (IbisPlace){row >= 0 ? list : NULL, row};
}

static void
add_pin(IbiscopePathPage *self, IbiscopeForm *form, const IbisStep *step) {
  add_step_value(self, form, step, "Pin", IBIS_SHOW(step->name));
  IbisPlace place = pin_place(self, step);
  if (!place.node)
    return;
  IbisShownText signal =
    ibis_text_show(ibis_node_cell(place.node, (guint)place.row, IBIS_PIN_SIGNAL));
  ibiscope_form_add(
    form, &(IbiscopeEntry){_("Signal"), .values = {signal.string}, .value_leads_to = place});
}

static const IbisNode *
designator_map(IbiscopePathPage *self) {
  return ibis_node_child(self->path->node->parent, IBIS_KW_REFERENCE_DESIGNATOR_MAP);
}

static void
open_model(IbiscopePage *page) {
  IbiscopePathPage *self = IBISCOPE_PATH_PAGE(page);
  const IbisStep *step = selected_step(self);
  if (!step || step->kind != IBIS_STEP_NODE)
    return;
  IbisNodeTarget target = ibis_parts_resolve(self->parts, step->name);
  if (target.part->status == IBIS_PART_UNMAPPED)
    return;
  g_autoptr(IbiscopeFileLink) link =
    ibiscope_part_link_new(designator_map(self), (guint)target.part->map_row, target.pin_name);
  ibiscope_file_link_follow(link, page);
}

static void
add_node(IbiscopePathPage *self, IbiscopeForm *form, const IbisStep *step) {
  add_step_value(self, form, step, "Node", IBIS_SHOW(step->name));
  const IbisPart *part = ibis_parts_resolve(self->parts, step->name).part;
  if (part->status == IBIS_PART_UNMAPPED)
    return;
  const IbisNode *map = designator_map(self);
  IbisShownText name =
    ibis_text_show(ibis_node_cell(map, (guint)part->map_row, IBIS_DESIGNATOR_COMPONENT));
  ibiscope_form_add(form, &(IbiscopeEntry){_("Part"), .values = {name.string},
                                           .value_leads_to = {map, part->map_row}});
  g_autofree char *text =
    g_strdup_printf(_("Open its model in %s"),
                    IBIS_SHOW(ibis_node_cell(map, (guint)part->map_row, IBIS_DESIGNATOR_FILE)));
  ibiscope_form_add_command(form, text, open_model);
}

static void
show_form(IbiscopePathPage *self) {
  const IbisStep *step = selected_step(self);
  IbiscopeForm form = ibiscope_form_start(IBISCOPE_PAGE(self), self->form);
  ibiscope_form_group(&form, IBISCOPE_GROUP_STRIP, NULL);
  if (!step || step->kind == IBIS_STEP_NC) {
    ibiscope_form_add_argument(&form, self->path->node);
    ibiscope_form_add_child_links(&form, self->path->node, NULL);
  } else if (step->kind == IBIS_STEP_SECTION) {
    add_section(self, &form, step);
  } else {
    (step->kind == IBIS_STEP_PIN ? add_pin : add_node)(self, &form, step);
  }
}

static void
draw(IbiscopePathPage *self, IbisSnapshot *snapshot, const IbisNode *node) {
  g_clear_pointer(&self->path, ibis_path_free);
  g_clear_pointer(&self->parts, ibis_parts_free);
  self->drawn = snapshot;
  self->path = ibis_path_read(node, NULL);
  self->parts = ibis_parts_new(snapshot, node->parent, NULL, NULL);
  if (!self->path->is_sound)
    gtk_toggle_button_set_active(self->lines_button, TRUE);
  g_autoptr(IbisTopology) topology = ibis_path_topology(snapshot, self->path);
  /* A page shows one path, whatever its name becomes. */
  ibis_topology_set_key(topology, "");
  ibiscope_schematic_set_topology(self->schematic, topology);
  self->is_moving_cursor = TRUE;
  ibiscope_page_show_grid(IBISCOPE_PAGE(self), self->grid, node);
  self->is_moving_cursor = FALSE;
}

static void
show_node(IbiscopePage *page) {
  IbiscopePathPage *self = IBISCOPE_PATH_PAGE(page);
  if (self->drawn != ibiscope_page_get_snapshot(page))
    draw(self, ibiscope_page_get_snapshot(page), ibiscope_page_get_node(page));
  show_form(self);
}

static void
show_findings(IbiscopePage *page) {
  IBISCOPE_PAGE_CLASS(ibiscope_path_page_parent_class)->show_findings(page);
  g_autoptr(IbiscopeMarks) marks =
    ibiscope_marks_new(ibiscope_document_get_findings(ibiscope_page_get_document(page)),
                       ibiscope_page_get_snapshot(page), ibiscope_page_get_node(page));
  const GArray *rows = ibiscope_marks_rows(marks);
  ibiscope_schematic_set_findings(IBISCOPE_PATH_PAGE(page)->schematic, (gconstpointer)rows->data,
                                  rows->len);
}

/* A row that is no element, such as a Fork, can only be shown among the lines. */
static void
reveal(IbiscopePage *page, IbiscopeSpot spot) {
  IbiscopePathPage *self = IBISCOPE_PATH_PAGE(page);
  const IbisTopology *topology = ibiscope_schematic_get_topology(self->schematic);
  gboolean is_drawn = ibis_topology_find_row(topology, spot.row) != IBIS_NO_ELEMENT;
  if (spot.row >= 0 && !is_drawn)
    gtk_toggle_button_set_active(self->lines_button, TRUE);
  ibiscope_grid_select(self->grid, spot.row, -1);
  gtk_widget_grab_focus(spot.row < 0 || is_drawn ? GTK_WIDGET(self->schematic)
                                                 : GTK_WIDGET(self->grid));
}

static void
show_selection(IbiscopePathPage *self) {
  IbiscopePage *page = IBISCOPE_PAGE(self);
  ibiscope_page_update(page, ibiscope_page_get_node(page));
}

static void
on_picked(IbiscopePathPage *self, guint element) {
  const IbisTopology *topology = ibiscope_schematic_get_topology(self->schematic);
  self->is_moving_cursor = TRUE;
  ibiscope_grid_select(self->grid, ibis_topology_element(topology, element)->row, -1);
  self->is_moving_cursor = FALSE;
  show_selection(self);
}

static void
on_cursor_moved(IbiscopePathPage *self) {
  if (self->is_moving_cursor)
    return;
  const IbisTopology *topology = ibiscope_schematic_get_topology(self->schematic);
  ibiscope_schematic_select(self->schematic,
                            ibis_topology_find_row(topology, ibiscope_grid_get_row(self->grid)));
  show_selection(self);
}

static void
on_activated(IbiscopePathPage *self) {
  IbiscopePage *page = IBISCOPE_PAGE(self);
  const IbisStep *step = selected_step(self);
  if (!step)
    return;
  if (step->kind == IBIS_STEP_SECTION)
    ibiscope_page_edit(page, step_value(self, step, "Len"));
  else if (step->kind == IBIS_STEP_NODE)
    open_model(page);
  else if (step->kind == IBIS_STEP_PIN && pin_place(self, step).node)
    ibiscope_page_navigate(page, pin_place(self, step).node, pin_place(self, step).row);
}

static void
finalize(GObject *object) {
  IbiscopePathPage *self = IBISCOPE_PATH_PAGE(object);
  g_clear_pointer(&self->path, ibis_path_free);
  g_clear_pointer(&self->parts, ibis_parts_free);
  G_OBJECT_CLASS(ibiscope_path_page_parent_class)->finalize(object);
}

static void
ibiscope_path_page_class_init(IbiscopePathPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = finalize;
  IBISCOPE_PAGE_CLASS(klass)->show_node = show_node;
  IBISCOPE_PAGE_CLASS(klass)->show_findings = show_findings;
  IBISCOPE_PAGE_CLASS(klass)->reveal = reveal;
  g_type_ensure(IBISCOPE_TYPE_SCHEMATIC);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              IBISCOPE_PAGE_TEMPLATE("board/ibiscope-path-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopePathPage, form);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePathPage, schematic);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePathPage, grid);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePathPage, lines_button);
  gtk_widget_class_bind_template_callback(widget_class, on_picked);
  gtk_widget_class_bind_template_callback(widget_class, on_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_cursor_moved);
}

static void
ibiscope_path_page_init(IbiscopePathPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_schematic_add_control(self->schematic, GTK_WIDGET(self->lines_button));
}

/* A connector model at a chosen size: its pins and swath, its chain, and its matrices in full. */
#include <glib/gi18n.h>

#include "app/diagram/ibiscope-schematic.h"
#include "app/grid/marks.h"
#include "app/pages/connector/connector-choice.h"
#include "app/pages/connector/connector-form.h"
#include "app/pages/connector/ibiscope-connector-matrix.h"
#include "app/pages/connector/ibiscope-connector-pins.h"
#include "format/connector/pin-map.h"

/* The targets of the template's tabs. The matrices follow the order of IbisCnQuantity. */
enum {
  TAB_PINS,
  TAB_CHAIN,
  TAB_FIRST_MATRIX,
};

struct _IbiscopeCnModelPage {
  IbiscopePage parent_instance;

  GtkBox *form;
  IbiscopeSizeChooser *size;
  IbiscopeConnectorPins *pins;
  IbiscopeSchematic *chain;
  GtkDropDown *section;
  GtkStringList *sections;
  IbiscopeConnectorMatrix *matrix;

  GAction *tab;
  IbiscopeConnectorChoice *choice;
  gboolean is_listing_sections;
};

G_DEFINE_FINAL_TYPE(IbiscopeCnModelPage, ibiscope_cn_model_page, IBISCOPE_TYPE_PAGE)

static void
add_pin_map(IbiscopeForm *form, const char *name, IbisText map) {
  const IbisNode *node = ibis_cn_pin_map_find(ibiscope_page_get_snapshot(form->page), map);
  if (map.length > 0)
    ibiscope_form_add(
      form, &(IbiscopeEntry){name, .values = {IBIS_SHOW(map)}, .value_leads_to = {node, -1}});
}

static void
add_maps(IbiscopeForm *form, const IbisCnModel *model) {
  const IbisText *maps = model->pin_maps;
  if (model->auto_map) {
    ibiscope_form_add(form, &(IbiscopeEntry){_("Pin names"), .values = {_("Auto map")},
                                             .value_leads_to = {model->auto_map, -1},
                                             .anchor = {model->auto_map, IBISCOPE_ANCHOR_WHOLE}});
  } else if (ibis_text_equal(maps[IBIS_CN_SIDE_A], maps[IBIS_CN_SIDE_B])) {
    add_pin_map(form, _("Pin map"), maps[IBIS_CN_SIDE_A]);
  } else {
    add_pin_map(form, _("Side A"), maps[IBIS_CN_SIDE_A]);
    add_pin_map(form, _("Side B"), maps[IBIS_CN_SIDE_B]);
  }
}

static void
add_swath(IbiscopeForm *form, const IbisCnSwath *swath) {
  if (!swath->is_sound) {
    ibiscope_form_add_cn_argument(form, _("Swath"), swath->node);
    return;
  }
  g_autofree char *text = g_strdup_printf(
    swath->order == IBIS_CN_BY_COLUMNS ? _("%u × %u, by columns") : _("%u × %u, by rows"),
    swath->rows, swath->columns);
  g_autofree char *edges =
    g_strdup_printf(_("Edges: %u left, %u right, %u top and %u bottom"), swath->left_edge,
                    swath->right_edge, swath->top_edge, swath->bottom_edge);
  ibiscope_form_add(form, &(IbiscopeEntry){
                            .name = _("Swath"),
                            .values = {text},
                            .tooltip = edges,
                            .anchor = {swath->node},
                            .edits = {IBISCOPE_VALUE_ARGUMENT, swath->node, IBIS_CORNER_NONE},
                          });
}

static void
add_description(IbiscopeForm *form, const IbisCnModel *model) {
  g_autofree char *whole = ibis_cn_model_description(model);
  g_autofree char *text = ibiscope_cn_paragraph(whole);
  if (text[0])
    ibiscope_form_add_remark(form, text, (IbiscopeAnchor){model->description});
}

static gboolean
is_known(const IbisNode *child) {
  return child->keyword->id != IBIS_KW_UNKNOWN && !(child->flags & IBIS_NODE_MISPLACED);
}

static void
ibiscope_cn_model_page_show_node(IbiscopePage *page) {
  IbiscopeCnModelPage *self = IBISCOPE_CN_MODEL_PAGE(page);
  const IbisNode *node = ibiscope_page_get_node(page);
  g_autoptr(IbisCnModel) model = ibis_cn_model_read(node, NULL);
  g_autoptr(IbisCnFamily) family = ibis_cn_family_read(ibiscope_page_get_snapshot(page));
  const IbisCnListing *listing = ibis_cn_family_listing(family, model->name);

  IbiscopeForm form = ibiscope_form_start(page, self->form);
  add_description(&form, model);
  ibiscope_form_group(&form, IBISCOPE_GROUP_STRIP, NULL);
  ibiscope_form_add(&form, &(IbiscopeEntry){
                             .name = _("Model"),
                             .values = {IBIS_SHOW(model->name)},
                             .anchor = {node},
                             .edits = {IBISCOPE_VALUE_ARGUMENT, node, IBIS_CORNER_NONE},
                           });
  ibiscope_form_add_cn_type(&form, model);
  if (listing)
    ibiscope_form_add_cn_listing(&form, listing);
  add_maps(&form, model);
  ibiscope_form_add_cn_count(&form, _("Conductors"), &model->conductors);
  if (!model->rows.is_variable)
    ibiscope_form_add_cn_count(&form, _("Rows"), &model->rows);
  if (!model->columns.is_variable)
    ibiscope_form_add_cn_count(&form, _("Columns"), &model->columns);
  add_swath(&form, &model->swath);
  ibiscope_form_add_child_links(&form, node, is_known);

  self->choice = ibiscope_connector_choice(ibiscope_page_get_document(page), node);
  ibiscope_tab_action_set(self->tab, self->choice->tab);
  ibiscope_connector_pins_set_model(self->pins, ibiscope_page_get_document(page), node);
}

/* The lines of a chain belong to whichever keyword stands above them. */
static void
mark_chain(IbiscopeCnModelPage *self, const IbiscopeStudy *study) {
  IbiscopeDocument *document = ibiscope_page_get_document(IBISCOPE_PAGE(self));
  g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(IbisRowFinding));
  g_autoptr(IbiscopeMarks) marks = NULL;
  const IbisNode *marked = NULL;
  for (guint i = 0; i < study->model->links->len; i++) {
    IbisSpot spot = ibis_cn_model_link(study->model, i)->name;
    if (spot.node != marked) {
      marked = spot.node;
      g_clear_pointer(&marks, ibiscope_marks_free);
      marks = ibiscope_marks_new(ibiscope_document_get_findings(document), study->snapshot, marked);
    }
    const GArray *rows = marks ? ibiscope_marks_rows(marks) : NULL;
    for (guint j = 0; rows && j < rows->len; j++) {
      IbisRowFinding finding = g_array_index(rows, IbisRowFinding, j);
      if (finding.row != spot.row)
        continue;
      finding.row = (int)i;
      g_array_append_val(found, finding);
    }
  }
  ibiscope_schematic_set_findings(self->chain, (const IbisRowFinding *)found->data, found->len);
}

static void
ibiscope_cn_model_page_show_findings(IbiscopePage *page) {
  IbiscopeCnModelPage *self = IBISCOPE_CN_MODEL_PAGE(page);
  const IbiscopeStudy *study = ibiscope_connector_pins_get_study(self->pins);
  IBISCOPE_PAGE_CLASS(ibiscope_cn_model_page_parent_class)->show_findings(page);
  if (study && self->choice->tab == TAB_CHAIN)
    mark_chain(self, study);
}

/* The user's choice or else, since they hold the coupling, the first distributed section. */
static IbisText
shown_section(IbiscopeCnModelPage *self, const IbiscopeStudy *study) {
  IbisText best = {0};
  gboolean is_distributed = FALSE;
  for (guint i = 0; i < study->model->links->len; i++) {
    IbisText name = ibis_cn_model_link(study->model, i)->name.text;
    const IbisCnSection *section = ibiscope_study_section(study, name);
    if (!section)
      continue;
    if (g_strcmp0(self->choice->section, IBIS_SHOW(name)) == 0)
      return name;
    if (!best.data || (!is_distributed && section->derivation == IBIS_CN_DISTRIBUTED)) {
      best = name;
      is_distributed = section->derivation == IBIS_CN_DISTRIBUTED;
    }
  }
  return best;
}

static void
list_sections(IbiscopeCnModelPage *self, const IbiscopeStudy *study) {
  g_autoptr(GHashTable) listed = g_hash_table_new(NULL, NULL);
  g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, g_free, TRUE);
  IbisText shown = shown_section(self, study);
  guint selected = 0;
  for (guint i = 0; i < study->model->links->len; i++) {
    IbisText name = ibis_cn_model_link(study->model, i)->name.text;
    const IbisCnSection *section = ibiscope_study_section(study, name);
    if (!section || !g_hash_table_add(listed, (gpointer)section))
      continue;
    selected = ibis_text_equal(name, shown) ? names->len : selected;
    g_ptr_array_add(names, g_strdup(IBIS_SHOW(name)));
  }
  self->is_listing_sections = TRUE;
  gtk_string_list_splice(self->sections, 0, g_list_model_get_n_items(G_LIST_MODEL(self->sections)),
                         (const char *const *)names->pdata);
  gtk_drop_down_set_selected(self->section, selected);
  self->is_listing_sections = FALSE;
}

static void
show_tab(IbiscopePage *page) {
  IbiscopeCnModelPage *self = IBISCOPE_CN_MODEL_PAGE(page);
  IbiscopeStudy *study = ibiscope_connector_pins_get_study(self->pins);
  int pin = ibiscope_connector_pins_get_chosen(self->pins);
  guint tab = self->choice->tab = ibiscope_tab_action_get(self->tab);

  gtk_widget_set_visible(GTK_WIDGET(self->pins), tab == TAB_PINS);
  gtk_widget_set_visible(GTK_WIDGET(self->chain), tab == TAB_CHAIN);
  gtk_widget_set_visible(GTK_WIDGET(self->matrix), tab >= TAB_FIRST_MATRIX);
  gtk_widget_set_visible(GTK_WIDGET(self->section), tab >= TAB_FIRST_MATRIX);
  if (study && tab == TAB_CHAIN) {
    g_autoptr(IbisTopology) topology = ibiscope_study_chain(study, pin);
    ibiscope_schematic_set_topology(self->chain, topology);
    mark_chain(self, study);
  } else if (study && tab >= TAB_FIRST_MATRIX) {
    ibiscope_connector_matrix_show_expanded(self->matrix, study, shown_section(self, study),
                                            (IbisCnQuantity)(tab - TAB_FIRST_MATRIX), pin);
  }
}

static void
on_studied(IbiscopeCnModelPage *self) {
  list_sections(self, ibiscope_connector_pins_get_study(self->pins));
  show_tab(IBISCOPE_PAGE(self));
}

static void
on_section_chosen(IbiscopeCnModelPage *self) {
  GtkStringObject *item =
    self->is_listing_sections ? NULL : gtk_drop_down_get_selected_item(self->section);
  if (!item)
    return;
  g_free(self->choice->section);
  self->choice->section = g_strdup(gtk_string_object_get_string(item));
  show_tab(IBISCOPE_PAGE(self));
}

static void
on_matrix_row_chosen(IbiscopeCnModelPage *self, int row) {
  ibiscope_connector_pins_choose(self->pins, row);
}

static void
on_element_activated(IbiscopeCnModelPage *self, guint index) {
  const IbiscopeStudy *study = ibiscope_connector_pins_get_study(self->pins);
  int link = ibis_topology_element(ibiscope_schematic_get_topology(self->chain), index)->row;
  if (link < 0)
    return;
  IbiscopePage *page = IBISCOPE_PAGE(self);
  IbisText name = ibis_cn_model_link(study->model, (guint)link)->name.text;
  ibiscope_page_navigate(
    page, ibis_snapshot_find(ibiscope_page_get_snapshot(page), IBIS_KW_CN_SECTION, name), -1);
}

/* Leads to where the pin gets its name. */
static void
on_pin_activated(IbiscopePage *page) {
  IbiscopeConnectorPins *pins = IBISCOPE_CN_MODEL_PAGE(page)->pins;
  const IbisConnectorLayout *layout = ibiscope_connector_pins_get_study(pins)->layout;
  IbisText name = layout->pins[ibiscope_connector_pins_get_chosen(pins)].name;
  g_autoptr(IbisCnModel) model = ibis_cn_model_read(ibiscope_page_get_node(page), NULL);
  const IbisNode *node =
    ibis_cn_pin_map_find(ibiscope_page_get_snapshot(page), model->pin_maps[IBIS_CN_SIDE_A]);
  if (model->auto_map || !node) {
    ibiscope_page_navigate(page, model->auto_map, -1);
    return;
  }
  g_autoptr(IbisCnPinMap) map = ibis_cn_pin_map_read(node);
  int row = -1;
  for (guint i = 0; i < map->pins->len && row < 0; i++)
    if (ibis_text_equal(ibis_cn_pin_map_pin(map, i)->name, name))
      row = (int)ibis_cn_pin_map_pin(map, i)->row;
  ibiscope_page_navigate(page, node, row);
}

static void
ibiscope_cn_model_page_reveal(IbiscopePage *page, IbiscopeSpot spot) {
  if (spot.row >= 0)
    ibiscope_tab_action_set(IBISCOPE_CN_MODEL_PAGE(page)->tab, TAB_CHAIN);
  IBISCOPE_PAGE_CLASS(ibiscope_cn_model_page_parent_class)->reveal(page, spot);
}

static void
ibiscope_cn_model_page_dispose(GObject *object) {
  /* A drop-down reports a change of selection as it goes. */
  IBISCOPE_CN_MODEL_PAGE(object)->is_listing_sections = TRUE;
  G_OBJECT_CLASS(ibiscope_cn_model_page_parent_class)->dispose(object);
}

static void
ibiscope_cn_model_page_class_init(IbiscopeCnModelPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_cn_model_page_dispose;
  IBISCOPE_PAGE_CLASS(klass)->show_node = ibiscope_cn_model_page_show_node;
  IBISCOPE_PAGE_CLASS(klass)->show_findings = ibiscope_cn_model_page_show_findings;
  IBISCOPE_PAGE_CLASS(klass)->reveal = ibiscope_cn_model_page_reveal;
  g_type_ensure(IBISCOPE_TYPE_SIZE_CHOOSER);
  g_type_ensure(IBISCOPE_TYPE_CONNECTOR_PINS);
  g_type_ensure(IBISCOPE_TYPE_CONNECTOR_MATRIX);
  g_type_ensure(IBISCOPE_TYPE_SCHEMATIC);
  gtk_widget_class_set_template_from_resource(
    widget_class, IBISCOPE_PAGE_TEMPLATE("connector/ibiscope-cn-model-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnModelPage, form);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnModelPage, size);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnModelPage, pins);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnModelPage, chain);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnModelPage, section);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnModelPage, sections);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnModelPage, matrix);
  gtk_widget_class_bind_template_callback(widget_class, on_studied);
  gtk_widget_class_bind_template_callback(widget_class, on_section_chosen);
  gtk_widget_class_bind_template_callback(widget_class, on_matrix_row_chosen);
  gtk_widget_class_bind_template_callback(widget_class, on_element_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_pin_activated);
}

static void
ibiscope_cn_model_page_init(IbiscopeCnModelPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->tab = ibiscope_page_add_tab_action(IBISCOPE_PAGE(self), show_tab);
  ibiscope_connector_pins_set_chooser(self->pins, self->size);
}

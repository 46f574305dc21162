#include "app/pages/connector/connector-study.h"

#include <glib/gi18n.h>

/* Room for the swath to move by its own size. */
static IbisFieldSize
starting_size(const IbisCnSwath *swath) {
  IbisFieldSize roomy = {2 * swath->rows - 1, 2 * swath->columns - 1};
  gboolean fits = swath->is_sound && (guint64)roomy.n_rows * roomy.n_columns <= IBIS_CN_MAX_PINS;
  return fits ? roomy : (IbisFieldSize){0};
}

static void
lay_out(IbiscopeStudy *study, IbisFieldSize wanted) {
  const IbisNode *node = study->model->node;
  IbisConnectorSizes sizes;
  if (!ibis_connector_sizes(study->snapshot, node, &sizes, &study->error))
    return;
  if (wanted.n_rows == 0)
    wanted = starting_size(&study->model->swath);
  study->sizes = sizes;
  study->size.n_rows = CLAMP(wanted.n_rows, sizes.min.n_rows, sizes.max.n_rows);
  study->size.n_columns = CLAMP(wanted.n_columns, sizes.min.n_columns, sizes.max.n_columns);
  study->layout = ibis_connector_layout_new(study->snapshot, node, &study->size, &study->error);
  if (study->layout)
    study->totals = ibis_connector_totals(study->snapshot, study->layout);
}

IbiscopeStudy *
ibiscope_study_new(IbisSnapshot *snapshot, const IbisNode *model, IbisFieldSize size) {
  IbiscopeStudy *study = g_atomic_rc_box_new0(IbiscopeStudy);
  study->snapshot = ibis_snapshot_ref(snapshot);
  study->model = ibis_cn_model_read(model, NULL);
  study->sections = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)ibis_cn_section_free);
  for (guint i = 0; i < study->model->links->len; i++) {
    IbisText name = ibis_cn_model_link(study->model, i)->name.text;
    const IbisNode *section = ibis_snapshot_find(snapshot, IBIS_KW_CN_SECTION, name);
    if (section && !g_hash_table_contains(study->sections, section))
      g_hash_table_insert(study->sections, (gpointer)section, ibis_cn_section_read(section));
  }
  lay_out(study, size);
  return study;
}

IbiscopeStudy *
ibiscope_study_ref(IbiscopeStudy *study) {
  return g_atomic_rc_box_acquire(study);
}

static void
clear_study(gpointer data) {
  IbiscopeStudy *study = data;
  g_clear_error(&study->error);
  g_free(study->totals);
  g_clear_pointer(&study->layout, ibis_connector_layout_free);
  g_hash_table_unref(study->sections);
  ibis_cn_model_free(study->model);
  ibis_snapshot_unref(study->snapshot);
}

void
ibiscope_study_unref(IbiscopeStudy *study) {
  g_atomic_rc_box_release_full(study, clear_study);
}

const IbisCnSection *
ibiscope_study_section(const IbiscopeStudy *study, IbisText name) {
  return g_hash_table_lookup(study->sections,
                             ibis_snapshot_find(study->snapshot, IBIS_KW_CN_SECTION, name));
}

int
ibiscope_study_nearest_pin(const IbiscopeStudy *study, IbisFieldPosition position) {
  int nearest = IBIS_NO_PIN;
  gint64 least = G_MAXINT64;
  for (guint i = 0; study->layout && i < study->layout->n_pins && least > 0; i++) {
    IbisFieldPosition at = study->layout->pins[i].position;
    gint64 distance = ABS((gint64)at.row - position.row) + ABS((gint64)at.column - position.column);
    if (distance < least) {
      least = distance;
      nearest = (int)i;
    }
  }
  return nearest;
}

static gboolean
sides_differ(const IbisConnectorLayout *layout) {
  for (guint i = 0; i < layout->n_pins; i++)
    if (layout->pins[i].name_b.data &&
        !ibis_text_equal(layout->pins[i].name, layout->pins[i].name_b))
      return TRUE;
  return FALSE;
}

IbisValueTable *
ibiscope_study_table(const IbiscopeStudy *study) {
  static const IbisValueColumn columns[] = {
    {N_("Pin"), "pin", NULL},         {N_("Signal"), "signal", NULL},
    {N_("R"), "resistance_ohm", "Ω"}, {N_("L"), "inductance_h", "H"},
    {N_("C"), "capacitance_f", "F"},  {N_("Delay"), "delay_s", "s"},
    {N_("Z₀"), "impedance_ohm", "Ω"}, {N_("Pin on Side B"), "pin_b", NULL},
  };
  gboolean has_side_b = sides_differ(study->layout);
  IbisValueTable *table = ibis_value_table_new(columns, G_N_ELEMENTS(columns) - !has_side_b);
  for (guint i = 0; i < study->layout->n_pins; i++) {
    const IbisPlacedPin *pin = &study->layout->pins[i];
    const IbisConnectorTotal *total = &study->totals[i];
    ibis_value_table_add_text(table, pin->name);
    ibis_value_table_add_text(table, pin->signal);
    ibis_value_table_add_number(table, total->resistance);
    ibis_value_table_add_number(table, total->inductance);
    ibis_value_table_add_number(table, total->capacitance);
    ibis_value_table_add_number(table, total->delay);
    ibis_value_table_add_number(table, total->impedance);
    if (has_side_b)
      ibis_value_table_add_text(table, pin->name_b);
  }
  return table;
}

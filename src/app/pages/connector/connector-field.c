/* The face of a connector, with its swath. */
#include <glib/gi18n.h>

#include "app/pages/connector/connector-study.h"

enum {
  SIGNAL_COLOR,
  POWER_COLOR,
  SWATH_COLOR,
  RETURN_COLOR,
};

/* The first takes the pins whose signal is no reserved word. */
static const struct {
  const char *signal;
  const char *label;
  guint color;
  IbisPinShape shape;
} classes[] = {
  {"", N_("Signal"), SIGNAL_COLOR, IBIS_PIN_SHAPE_DISC},
  {"POWER", N_("Power"), POWER_COLOR, IBIS_PIN_SHAPE_DIAMOND},
  {"GND", N_("Ground"), IBIS_FIELD_GREY, IBIS_PIN_SHAPE_SQUARE},
  {"PWRGND", N_("Power or ground"), RETURN_COLOR, IBIS_PIN_SHAPE_DIAMOND},
  {"RET", N_("Return"), RETURN_COLOR, IBIS_PIN_SHAPE_SQUARE},
  {"NC", N_("Not connected"), IBIS_FIELD_GREY, IBIS_PIN_SHAPE_RING},
};

static guint
class_of(IbisText signal) {
  for (guint i = 1; i < G_N_ELEMENTS(classes); i++)
    if (ibis_text_is(signal, classes[i].signal))
      return i;
  return 0;
}

static void
add_pin(IbisPinField *field, const IbisPlacedPin *pin) {
  g_autofree char *name = ibis_text_to_utf8(pin->name);
  g_autofree char *signal = pin->signal.length ? ibis_text_to_utf8(pin->signal) : NULL;
  ibis_pin_field_add_pin(field, (IbisFieldPin){name, signal, pin->position.row,
                                               pin->position.column, class_of(pin->signal)});
}

static void
add_region(IbisPinField *field, IbisFieldArea area, gboolean is_dashed, const char *label) {
  ibis_pin_field_add_region(field,
                            (IbisPinRegion){area.origin.row, area.origin.column, area.size.n_rows,
                                            area.size.n_columns, SWATH_COLOR, is_dashed, label});
}

/* The part of @placed whose pins have all their coupling. It may be empty. */
static IbisFieldArea
exact_part(const IbisConnectorLayout *layout, IbisFieldArea placed) {
  IbisFieldArea exact = {0};
  for (guint row = 0; row < placed.size.n_rows; row++)
    for (guint column = 0; column < placed.size.n_columns; column++) {
      IbisFieldPosition at = {placed.origin.row + row, placed.origin.column + column};
      if (ibis_swath_is_approximate(&layout->swath, layout->size, placed, at))
        continue;
      if (exact.size.n_rows == 0)
        exact.origin = at;
      exact.size =
        (IbisFieldSize){at.row - exact.origin.row + 1, at.column - exact.origin.column + 1};
    }
  return exact;
}

static void
add_swath(IbisPinField *field, const IbisConnectorLayout *layout, const IbisPlacedPin *pin) {
  IbisFieldArea placed =
    ibis_swath_place(&layout->swath, layout->size, (IbisFieldArea){pin->position, {1, 1}});
  IbisFieldArea exact = exact_part(layout, placed);
  add_region(field, placed, FALSE, _("Swath"));
  if (exact.size.n_rows > 0 &&
      (exact.size.n_rows < placed.size.n_rows || exact.size.n_columns < placed.size.n_columns))
    add_region(field, exact, TRUE, _("Fully coupled"));
}

IbisPinField *
ibiscope_study_field(const IbiscopeStudy *study, int pin) {
  const IbisConnectorLayout *layout = study->layout;
  IbisPinField *field =
    ibis_pin_field_new(IBIS_SHOW(study->model->name), layout->size.n_rows, layout->size.n_columns);
  if (!field)
    return NULL;
  for (guint i = 0; i < G_N_ELEMENTS(classes); i++)
    ibis_pin_field_add_class(field, _(classes[i].label), classes[i].color, classes[i].shape);
  for (guint i = 0; i < layout->n_pins; i++)
    add_pin(field, &layout->pins[i]);
  if (layout->has_swath && pin != IBIS_NO_PIN)
    add_swath(field, layout, &layout->pins[pin]);
  return field;
}

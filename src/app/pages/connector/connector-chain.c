/* A model's chain of sections and stubs as a topology. */
#include <glib/gi18n.h>

#include "analysis/package-values.h"
#include "app/pages/connector/connector-study.h"

/* 0 where the section has no such matrix, and NaN where that cannot be used. */
static double
own_value(const IbiscopeStudy *study, const IbisCnSection *section, IbisCnQuantity quantity,
          const IbisPlacedPin *pin) {
  const IbisMatrix *matrix = section->matrices[quantity];
  if (!matrix)
    return 0;
  gboolean fits = matrix->is_sound && matrix->size == study->layout->matrix_size &&
                  pin->matrix_row < matrix->size;
  return fits ? matrix->diagonal[pin->matrix_row] : NAN;
}

static IbisPinValues
link_values(const IbiscopeStudy *study, const IbisCnLink *link, const IbisCnSection *section,
            const IbisPlacedPin *pin) {
  if (!section || !pin)
    return ibis_pin_values(NAN, NAN, NAN);
  return ibis_pin_values(link->multiplier * own_value(study, section, IBIS_CN_RESISTANCE, pin),
                         link->multiplier * own_value(study, section, IBIS_CN_INDUCTANCE, pin),
                         link->multiplier * own_value(study, section, IBIS_CN_CAPACITANCE, pin));
}

static void
add_value(IbisElement *element, const char *symbol, double value, const char *unit) {
  if (isfinite(value) && value != 0)
    ibis_element_add_detail(element, "%s %s", symbol, IBIS_QUANTITY(value, unit));
}

static IbisElementKind
kind_of(const IbisCnSection *section, gboolean has_values) {
  if (section && section->derivation == IBIS_CN_DISTRIBUTED)
    return IBIS_ELEMENT_LINE;
  return section && section->derivation == IBIS_CN_LUMPED && has_values ? IBIS_ELEMENT_LUMPED
                                                                        : IBIS_ELEMENT_BLOCK;
}

static void
add_link(IbisTopology *topology, const IbiscopeStudy *study, guint index,
         const IbisPlacedPin *pin) {
  const IbisCnLink *link = ibis_cn_model_link(study->model, index);
  const IbisCnSection *section = ibiscope_study_section(study, link->name.text);
  IbisPinValues values = link_values(study, link, section, pin);
  gboolean has_values = isfinite(values.resistance + values.inductance + values.capacitance);
  g_autofree char *title =
    link->multiplier == 1 || isnan(link->multiplier)
      ? g_strdup(IBIS_SHOW(link->name.text))
      : g_strdup_printf("%s × %s", IBIS_QUANTITY(link->multiplier, ""), IBIS_SHOW(link->name.text));

  IbisElement *element =
    ibis_topology_add(topology, kind_of(section, has_values), title, (int)index);
  element->is_link = section != NULL;
  if (!section)
    ibis_element_add_detail(element, "%s", _("Not in this file"));
  if (!has_values)
    return;
  element->resistance = values.resistance;
  element->inductance = values.inductance;
  element->capacitance = values.capacitance;
  /* The symbols of lumped parts carry their own values. */
  if (element->kind == IBIS_ELEMENT_LUMPED)
    return;
  add_value(element, "R", values.resistance, "Ω");
  add_value(element, "L", values.inductance, "H");
  add_value(element, "C", values.capacitance, "F");
  if (element->kind == IBIS_ELEMENT_LINE && isfinite(values.delay) && isfinite(values.impedance))
    ibis_element_add_detail(element, "%s, %s", IBIS_QUANTITY(values.delay, "s"),
                            IBIS_QUANTITY(values.impedance, "Ω"));
}

static void
add_links(IbisTopology *topology, const IbiscopeStudy *study, const IbisPlacedPin *pin) {
  const IbisCnModel *model = study->model;
  for (guint i = 0; i < model->links->len; i++) {
    guint stub = ibis_cn_model_link(model, i)->stub;
    if (stub && (i == 0 || ibis_cn_model_link(model, i - 1)->stub != stub))
      ibis_topology_fork(topology);
    add_link(topology, study, i, pin);
    if (stub && (i + 1 == model->links->len || ibis_cn_model_link(model, i + 1)->stub != stub)) {
      ibis_topology_add(topology, IBIS_ELEMENT_OPEN, "", -1);
      ibis_topology_end_fork(topology);
    }
  }
}

static void
add_side(IbisTopology *topology, const char *side, IbisText pin) {
  IbisElement *element = ibis_topology_add(topology, IBIS_ELEMENT_PIN, side, -1);
  if (pin.length > 0)
    ibis_element_add_detail(element, _("Pin %s"), IBIS_SHOW(pin));
}

static void
add_totals(IbisTopology *topology, const IbiscopeStudy *study, int index) {
  const IbisPlacedPin *pin = &study->layout->pins[index];
  const IbisConnectorTotal *total = &study->totals[index];
  if (pin->is_return && study->model->type == IBIS_CN_SLM)
    ibis_topology_add_caption(
      topology,
      _("Pin %s is a return, so a simulator sets these values to 0 in a single-line model."),
      IBIS_SHOW(pin->name));
  else
    ibis_topology_add_caption(topology, _("Pin %s in all: R %s, L %s, C %s"), IBIS_SHOW(pin->name),
                              IBIS_QUANTITY(total->resistance, "Ω"),
                              IBIS_QUANTITY(total->inductance, "H"),
                              IBIS_QUANTITY(total->capacitance, "F"));
}

IbisTopology *
ibiscope_study_chain(const IbiscopeStudy *study, int pin) {
  const IbisPlacedPin *placed = pin == IBIS_NO_PIN ? NULL : &study->layout->pins[pin];
  IbisTopology *topology = ibis_topology_new(IBIS_SHOW(study->model->name));
  add_side(topology, _("Side A"), placed ? placed->name : ibis_text(NULL));
  add_links(topology, study, placed);
  add_side(topology, _("Side B"), placed ? placed->name_b : ibis_text(NULL));
  if (placed)
    add_totals(topology, study, pin);
  ibis_topology_finish(topology);
  return topology;
}

/* [Pin Mapping]. */
#include "check/check.h"
#include "format/component.h"

/* From this version a supply pin may be left out, and is then on the bus that its signal names. */
#define IMPLIED_BUS_VERSION 70

enum {
  PIN_UNMAPPED,
  BUS_UNSUPPLIED
};

static const IbisRule rules[] = {
  [PIN_UNMAPPED] = {"pin-mapping-missing", IBIS_SEVERITY_ERROR, "5",
                    N_("Pin missing from [Pin Mapping]"),
                    N_("A component that has [Pin Mapping] must give a row to every pin, even an "
                       "unconnected one. From IBIS 7.0, supply pins may be left out.")},
  [BUS_UNSUPPLIED] = {"bus-unsupplied", IBIS_SEVERITY_ERROR, "5", N_("Bus reaches no supply pin"),
                      N_("A buffer draws its current through the buses that it names, so each "
                         "label must also stand in the row of a POWER or GND pin.")},
  {0},
};

typedef struct {
  const IbisNode *pins;
  const IbisNode *mapping;
  const IbisTextMap *pin_rows;
  IbisTextMap *supplied;
} Tables;

static gboolean
is_supply(const IbisNode *pins, int row) {
  IbisPinKind kind =
    row < 0 ? IBIS_PIN_KIND_NC : ibis_pin_kind(ibis_node_cell(pins, row, IBIS_PIN_MODEL));

  return kind == IBIS_PIN_KIND_POWER || kind == IBIS_PIN_KIND_GND;
}

static gboolean
maps_supply(const Tables *tables, guint row) {
  return is_supply(
    tables->pins,
    ibis_text_map_get(tables->pin_rows, ibis_node_cell(tables->mapping, row, IBIS_MAPPING_PIN)));
}

static void
check_every_pin_listed(IbisCheck *check, const Tables *tables) {
  g_autoptr(IbisTextMap) mapped = ibis_table_index(tables->mapping);
  const IbisNode *pins = tables->pins;

  for (guint row = 0; row < pins->n_rows; row++) {
    IbisText name = ibis_node_cell(pins, row, IBIS_PIN_NAME);
    gboolean is_signal =
      ibis_pin_kind(ibis_node_cell(pins, row, IBIS_PIN_MODEL)) == IBIS_PIN_KIND_SIGNAL;
    gboolean may_be_left_out = ibis_check_version(check) >= IMPLIED_BUS_VERSION;

    if (may_be_left_out && is_supply(pins, (int)row))
      ibis_text_map_add(tables->supplied, ibis_node_cell(pins, row, IBIS_PIN_SIGNAL), 0);
    if (ibis_text_map_get(mapped, name) < 0 && (is_signal || !may_be_left_out))
      ibis_check_report(check, &rules[PIN_UNMAPPED], ibis_at_cell(pins, row, IBIS_PIN_NAME),
                        _("Pin %s (%s) has no row in [Pin Mapping]."), IBIS_SHOW(name),
                        IBIS_SHOW(ibis_node_cell(pins, row, IBIS_PIN_SIGNAL)));
  }
}

static void
collect_supplied(const Tables *tables) {
  const IbisNode *labels = ibis_node_child(tables->mapping->parent, IBIS_KW_BUS_LABEL);

  for (guint row = 0; row < tables->mapping->n_rows; row++)
    if (maps_supply(tables, row))
      for (guint column = IBIS_MAPPING_PULLDOWN; column <= IBIS_MAPPING_EXT; column++)
        ibis_text_map_add(tables->supplied, ibis_node_cell(tables->mapping, row, column), 0);
  for (guint row = 0; labels && row < labels->n_rows; row++)
    ibis_text_map_add(tables->supplied, ibis_node_cell(labels, row, 0), 0);
}

/* Each bus is reported once, where it is first used. */
static void
check_buses(IbisCheck *check, const Tables *tables) {
  g_autoptr(IbisTextMap) reported = ibis_text_map_new();
  const IbisNode *mapping = tables->mapping;

  for (guint row = 0; row < mapping->n_rows; row++) {
    for (guint column = IBIS_MAPPING_PULLDOWN; column <= IBIS_MAPPING_EXT; column++) {
      IbisText label = ibis_node_cell(mapping, row, column);

      if (ibis_is_reference(&mapping->keyword->columns[column], label) &&
          ibis_text_map_get(tables->supplied, label) < 0 && ibis_text_map_add(reported, label, 0))
        ibis_check_report(check, &rules[BUS_UNSUPPLIED], ibis_at_cell(mapping, row, column),
                          _("Pin %s uses bus %s, which no POWER or GND pin is on.%s"),
                          IBIS_SHOW(ibis_node_cell(mapping, row, IBIS_MAPPING_PIN)),
                          IBIS_SHOW(label),
                          ibis_hint_from_map(check, tables->supplied, label).string);
    }
  }
}

static void
check_mapping(IbisCheck *check, const IbisNode *mapping) {
  const IbisNode *pins = ibis_node_child(mapping->parent, IBIS_KW_PIN);
  g_autoptr(IbisTextMap) pin_rows = ibis_table_index(pins);
  g_autoptr(IbisTextMap) supplied = ibis_text_map_new();
  Tables tables = {pins, mapping, pin_rows, supplied};

  if (!pins)
    return;
  collect_supplied(&tables);
  check_every_pin_listed(check, &tables);
  check_buses(check, &tables);
}

static const IbisVisitor visitors[] = {{IBIS_KW_PIN_MAPPING, check_mapping}, {0}};

const IbisFamily ibis_pin_mapping_family = {rules, visitors};

/* [Pin Mapping]. */
#include "check/check.h"
#include "check/component/pin-table.h"
#include "check/shortcuts.h"
#include "format/model.h"

/* From this version a supply pin may be left out, and is then on the bus that its signal names. */
#define IMPLIED_BUS_VERSION 70
#define NEWEST_VERSION 80

/* As the row of a bus's first pin: the bus is supplied, but no pin is known to compare with. */
#define SOME_PIN G_MAXINT

enum {
  PIN_UNMAPPED,
  SUPPLY_ROW,
  NC_ROW,
  BUS_UNSUPPLIED,
  BUS_BOTH_RAILS,
  BUS_SIGNALS,
  BUS_SWAPPED
};

static const IbisRule rules[] = {
  [PIN_UNMAPPED] = {"pin-mapping-missing", IBIS_SEVERITY_ERROR, "5",
                    N_("Pin missing from [Pin Mapping]"),
                    N_("A component that has [Pin Mapping] must give a row to every pin, even an "
                       "unconnected one. From IBIS 7.0, only the signal pins need one.")},
  [SUPPLY_ROW] = {"pin-mapping-supply", IBIS_SEVERITY_ERROR, "5",
                  N_("Supply pin's bus in the wrong column"),
                  N_("A GND pin names its bus under pulldown_ref and a POWER pin under pullup_ref. "
                     "The other of the two columns holds NC.")},
  [NC_ROW] = {"pin-mapping-unconnected", IBIS_SEVERITY_NOTE, "5", N_("Unconnected pin on a bus"),
              N_("A pin whose model is NC has no buffer to supply, so its buses have no effect. If "
                 "it is really a supply pin, make it POWER or GND in [Pin].")},
  [BUS_UNSUPPLIED] = {"bus-unsupplied", IBIS_SEVERITY_ERROR, "5", N_("Bus reaches no supply pin"),
                      N_("A buffer draws its current through the buses that it names, so each "
                         "label must also stand in the row of a POWER or GND pin.")},
  [BUS_BOTH_RAILS] =
    {"bus-both-rails", IBIS_SEVERITY_WARNING, "5", N_("One bus as both power and ground"),
     N_(
       "Everything with one label is shorted together. A label on both a POWER and a GND pin "
       "shorts the supply. A buffer with one label for both its rails is legal, and gets a note.")},
  [BUS_SIGNALS] = {"bus-two-signals", IBIS_SEVERITY_ERROR, NULL, N_("Bus joins two supply signals"),
                   N_("From IBIS 7.0 a bus is a part of one supply signal, so all the POWER or GND "
                      "pins with one label must have the same signal_name.")},
  [BUS_SWAPPED] = {"bus-swapped", IBIS_SEVERITY_WARNING, "5", N_("Power and ground buses swapped"),
                   N_("The ground bus comes first in a row and the power bus second. The reverse "
                      "is right only for a buffer that runs below ground, as ECL does.")},
  {0},
};

typedef struct {
  IbisCheck *check;
  IbisPinTable *pins;
  const IbisNode *table;
  const IbisCells *cells;
  IbisTextMap *buses;    /* from each supplied label to the [Pin] row of its first pin */
  IbisTextMap *reported; /* labels, since each gets one finding at most */
  IbisPinKind *kinds;    /* of each row of [Pin] */
  int *pin_rows;         /* of each row of the table, its pin's row in [Pin], or -1 */
  guint n_strays;        /* rows for a pin that does not exist or has a row already */
  guint n_lost_grounds;  /* supply pins whose row is missing, each of which may be some bus's */
  guint n_lost_powers;
} Mapping;

static gboolean
is_supply(IbisPinKind kind) {
  return kind == IBIS_PIN_KIND_POWER || kind == IBIS_PIN_KIND_GND;
}

static IbisText
pin_cell(const Mapping *mapping, int pin_row, guint column) {
  return ibis_cells_get(mapping->pins->cells, pin_row, column);
}

static IbisPinKind
pin_kind(const Mapping *mapping, int pin_row) {
  return pin_row < 0 || pin_row == SOME_PIN ? IBIS_PIN_KIND_NC : mapping->kinds[pin_row];
}

/* Absent for NC. */
static IbisText
label_at(const Mapping *mapping, guint row, guint column) {
  IbisText label = ibis_cells_get(mapping->cells, row, column);

  return ibis_is_reference(&mapping->table->keyword->columns[column], label) ? label
                                                                             : (IbisText){0};
}

static void
join_bus(Mapping *mapping, IbisText label, int pin, IbisSite site) {
  IbisCheck *check = mapping->check;
  IbisVersion version = ibis_check_version(check);

  if (!label.data || ibis_text_map_add(mapping->buses, label, pin))
    return;

  int first = ibis_text_map_get(mapping->buses, label);

  if (first == SOME_PIN || ibis_text_map_get(mapping->reported, label) >= 0)
    return;
  if (pin_kind(mapping, first) != pin_kind(mapping, pin))
    ibis_check_report(check, &rules[BUS_BOTH_RAILS], site,
                      _("Bus %s shorts %s pin %s to %s pin %s."), IBIS_SHOW(label),
                      IBIS_SHOW(pin_cell(mapping, pin, IBIS_PIN_MODEL)),
                      IBIS_SHOW(pin_cell(mapping, pin, IBIS_PIN_NAME)),
                      IBIS_SHOW(pin_cell(mapping, first, IBIS_PIN_MODEL)),
                      IBIS_SHOW(pin_cell(mapping, first, IBIS_PIN_NAME)));
  else if (version >= IMPLIED_BUS_VERSION && version <= NEWEST_VERSION &&
           !ibis_text_equal(pin_cell(mapping, first, IBIS_PIN_SIGNAL),
                            pin_cell(mapping, pin, IBIS_PIN_SIGNAL)))
    ibis_check_report(
      check, &rules[BUS_SIGNALS], site,
      _("Bus %s is on signal %s at pin %s, but on signal %s at pin %s. It can be on one only."),
      IBIS_SHOW(label), IBIS_SHOW(pin_cell(mapping, pin, IBIS_PIN_SIGNAL)),
      IBIS_SHOW(pin_cell(mapping, pin, IBIS_PIN_NAME)),
      IBIS_SHOW(pin_cell(mapping, first, IBIS_PIN_SIGNAL)),
      IBIS_SHOW(pin_cell(mapping, first, IBIS_PIN_NAME)));
  else
    return;
  ibis_text_map_add(mapping->reported, label, 0);
}

static void
check_supply_row(Mapping *mapping, guint row, int pin) {
  const IbisNode *table = mapping->table;
  gboolean is_ground = pin_kind(mapping, pin) == IBIS_PIN_KIND_GND;
  guint own = is_ground ? IBIS_MAPPING_PULLDOWN : IBIS_MAPPING_PULLUP;
  guint other = is_ground ? IBIS_MAPPING_PULLUP : IBIS_MAPPING_PULLDOWN;

  /* In a row of the wrong width, which has been reported, the columns mean nothing. */
  if (!ibis_keyword_allows_width(table->keyword, ibis_cells_count(mapping->cells, row)))
    return;
  if (label_at(mapping, row, other).data)
    ibis_check_breach(mapping->check, &rules[SUPPLY_ROW], ibis_at_cell(table, row, other),
                      _("Pin %s is a %s pin, so its %s must be NC, not %s. Its bus goes under %s."),
                      IBIS_SHOW(pin_cell(mapping, pin, IBIS_PIN_NAME)), is_ground ? "GND" : "POWER",
                      table->keyword->columns[other].name, IBIS_SHOW(label_at(mapping, row, other)),
                      table->keyword->columns[own].name);
  else
    join_bus(mapping, label_at(mapping, row, own), pin, ibis_at_cell(table, row, own));
}

static int
pin_of_row(const Mapping *mapping, guint row) {
  return mapping->pin_rows[row];
}

static gboolean
is_stray(const Mapping *mapping, const IbisTextMap *mapped, guint row) {
  gboolean has_repeats = ibis_text_map_size(mapped) < mapping->table->n_rows;

  return pin_of_row(mapping, row) < 0 ||
         (has_repeats && ibis_text_map_get(mapped, ibis_node_cell(mapping->table, row,
                                                                  IBIS_MAPPING_PIN)) != (int)row);
}

static void
check_supply_rows(Mapping *mapping, const IbisTextMap *mapped) {
  for (guint row = 0; row < mapping->table->n_rows; row++) {
    int pin = pin_of_row(mapping, row);

    if (is_stray(mapping, mapped, row))
      mapping->n_strays++;
    else if (is_supply(pin_kind(mapping, pin)))
      check_supply_row(mapping, row, pin);
  }
}

static gboolean
needs_row(const Mapping *mapping, IbisPinKind kind) {
  /* A component with circuit calls is told that it cannot have this keyword at all. */
  return kind == IBIS_PIN_KIND_SIGNAL || (kind != IBIS_PIN_KIND_CIRCUIT_CALL &&
                                          ibis_check_version(mapping->check) < IMPLIED_BUS_VERSION);
}

static void
report_unmapped(const Mapping *mapping, const GArray *unmapped) {
  /* A mistyped pin has been reported where it stands, and is the same mistake. */
  if (unmapped->len <= mapping->n_strays)
    return;
  if (mapping->table->n_rows == 0) {
    ibis_check_report(mapping->check, &rules[PIN_UNMAPPED], ibis_at_node(mapping->table),
                      ngettext("[Pin Mapping] is empty, but %u pin needs a row in it.",
                               "[Pin Mapping] is empty, but %u pins need a row in it.",
                               unmapped->len),
                      unmapped->len);
    return;
  }
  for (guint i = 0; i < unmapped->len; i++) {
    int pin = g_array_index(unmapped, int, i);

    ibis_check_report(mapping->check, &rules[PIN_UNMAPPED],
                      ibis_at_cell(mapping->pins->node, pin, IBIS_PIN_NAME),
                      _("Pin %s (%s) has no row in [Pin Mapping]."),
                      IBIS_SHOW(pin_cell(mapping, pin, IBIS_PIN_NAME)),
                      IBIS_SHOW(pin_cell(mapping, pin, IBIS_PIN_SIGNAL)));
  }
}

static void
check_every_pin_listed(Mapping *mapping) {
  g_autoptr(GArray) unmapped = g_array_new(FALSE, FALSE, sizeof(int));
  const IbisNode *pins = mapping->pins->node;
  g_autofree guint8 *has_row = g_new0(guint8, pins->n_rows);

  for (guint row = 0; row < mapping->table->n_rows; row++)
    if (pin_of_row(mapping, row) >= 0)
      has_row[pin_of_row(mapping, row)] = TRUE;
  for (int pin = 0; pin < (int)pins->n_rows; pin++) {
    IbisText name = pin_cell(mapping, pin, IBIS_PIN_NAME);
    IbisPinKind kind = pin_kind(mapping, pin);

    if (has_row[pin] || ibis_text_map_get(mapping->pins->rows, name) != pin)
      continue;
    if (needs_row(mapping, kind)) {
      g_array_append_val(unmapped, pin);
      mapping->n_lost_grounds += kind == IBIS_PIN_KIND_GND;
      mapping->n_lost_powers += kind == IBIS_PIN_KIND_POWER;
    } else if (is_supply(kind)) {
      join_bus(mapping, pin_cell(mapping, pin, IBIS_PIN_SIGNAL), pin,
               ibis_at_cell(pins, pin, IBIS_PIN_SIGNAL));
    }
  }
  report_unmapped(mapping, unmapped);
}

static void
add_buses(Mapping *mapping, const IbisNode *table, guint column) {
  for (guint row = 0; table && row < table->n_rows; row++)
    if (ibis_node_cell(table, row, column).data)
      ibis_text_map_add(mapping->buses, ibis_node_cell(table, row, column), SOME_PIN);
}

/* The labels that get the benefit of the doubt: any in the row of a supply pin, even in the wrong
 * column, and those that IBIS 7.0 defines elsewhere. */
static void
add_other_buses(Mapping *mapping) {
  const IbisNode *component = mapping->table->parent;
  gboolean signals_are_buses = ibis_check_version(mapping->check) >= IMPLIED_BUS_VERSION;

  for (guint row = 0; row < mapping->table->n_rows; row++) {
    int pin = pin_of_row(mapping, row);

    if (!is_supply(pin_kind(mapping, pin)))
      continue;
    if (signals_are_buses)
      ibis_text_map_add(mapping->buses, pin_cell(mapping, pin, IBIS_PIN_SIGNAL), SOME_PIN);
    for (guint column = IBIS_MAPPING_PULLDOWN; column <= IBIS_MAPPING_EXT; column++)
      if (label_at(mapping, row, column).data)
        ibis_text_map_add(mapping->buses, label_at(mapping, row, column), SOME_PIN);
  }
  add_buses(mapping, ibis_node_child(component, IBIS_KW_BUS_LABEL), 0);
  add_buses(mapping, ibis_node_child(component, IBIS_KW_DIE_SUPPLY_PADS), 2);
}

static void
check_bus_supplied(Mapping *mapping, guint row, guint column) {
  IbisText label = label_at(mapping, row, column);
  guint *n_lost = column == IBIS_MAPPING_PULLDOWN || column == IBIS_MAPPING_GND_CLAMP
                    ? &mapping->n_lost_grounds
                    : &mapping->n_lost_powers;

  if (!label.data || ibis_text_map_get(mapping->buses, label) >= 0 ||
      !ibis_text_map_add(mapping->reported, label, 0))
    return;
  if (*n_lost > 0)
    (*n_lost)--;
  else
    ibis_check_report(
      mapping->check, &rules[BUS_UNSUPPLIED], ibis_at_cell(mapping->table, row, column),
      _("Pin %s uses bus %s, which no POWER or GND pin is on.%s"),
      IBIS_SHOW(ibis_node_cell(mapping->table, row, IBIS_MAPPING_PIN)), IBIS_SHOW(label),
      ibis_hint_from_map(mapping->check, mapping->buses, label).string);
}

static IbisPinKind
bus_kind(const Mapping *mapping, IbisText label) {
  return label.data ? pin_kind(mapping, ibis_text_map_get(mapping->buses, label))
                    : IBIS_PIN_KIND_NC;
}

static void
check_rails(Mapping *mapping, guint row, int pin) {
  IbisText name = pin_cell(mapping, pin, IBIS_PIN_NAME);
  IbisText low = label_at(mapping, row, IBIS_MAPPING_PULLDOWN);
  IbisText high = label_at(mapping, row, IBIS_MAPPING_PULLUP);
  guint column = low.data ? IBIS_MAPPING_PULLDOWN : IBIS_MAPPING_PULLUP;
  IbisText first = low.data ? low : high;

  if (pin_kind(mapping, pin) == IBIS_PIN_KIND_NC) {
    if (first.data && ibis_text_map_get(mapping->reported, first) < 0)
      ibis_check_report(mapping->check, &rules[NC_ROW], ibis_at_cell(mapping->table, row, column),
                        _("Pin %s is NC in [Pin], so NC is expected here, not bus %s."),
                        IBIS_SHOW(name), IBIS_SHOW(first));
  } else if (low.data && ibis_text_equal(low, high)) {
    if (ibis_text_map_add(mapping->reported, low, 0))
      ibis_check_report_as(mapping->check, &rules[BUS_BOTH_RAILS], IBIS_SEVERITY_NOTE,
                           ibis_at_cell(mapping->table, row, column),
                           _("Pin %s has bus %s as both pulldown_ref and pullup_ref."),
                           IBIS_SHOW(name), IBIS_SHOW(low));
  } else if (bus_kind(mapping, low) == IBIS_PIN_KIND_POWER &&
             bus_kind(mapping, high) == IBIS_PIN_KIND_GND &&
             !(ibis_pin_table_traits(mapping->pins, pin_cell(mapping, pin, IBIS_PIN_MODEL)) &
               IBIS_MODEL_ECL)) {
    ibis_check_report(mapping->check, &rules[BUS_SWAPPED],
                      ibis_at_cell(mapping->table, row, column),
                      _("Pin %s has power bus %s as pulldown_ref and ground bus %s as pullup_ref. "
                        "The reverse is expected."),
                      IBIS_SHOW(name), IBIS_SHOW(low), IBIS_SHOW(high));
  }
}

static void
check_mapping(IbisCheck *check, const IbisNode *table) {
  g_autoptr(IbisPinTable) pins = ibis_pin_table_new(check, table->parent);
  const IbisTextMap *mapped = ibis_check_table_index(check, table);
  g_autoptr(IbisTextMap) buses = ibis_text_map_new();
  g_autoptr(IbisTextMap) reported = ibis_text_map_new();

  if (!pins->node)
    return;

  const IbisCells *cells = ibis_check_cells(check, table);
  g_autofree IbisPinKind *kinds = g_new0(IbisPinKind, pins->node->n_rows);
  g_autofree int *pin_rows = g_new0(int, table->n_rows);
  Mapping mapping = {check, pins, table, cells, buses, reported, kinds, pin_rows};

  for (guint row = 0; row < pins->node->n_rows; row++)
    kinds[row] = ibis_pin_kind(ibis_cells_get(pins->cells, row, IBIS_PIN_MODEL));
  for (guint row = 0; row < table->n_rows; row++)
    pin_rows[row] = ibis_text_map_get(pins->rows, ibis_cells_get(cells, row, IBIS_MAPPING_PIN));
  check_supply_rows(&mapping, mapped);
  check_every_pin_listed(&mapping);
  add_other_buses(&mapping);
  for (guint row = 0; row < table->n_rows; row++) {
    int pin = pin_of_row(&mapping, row);

    if (is_stray(&mapping, mapped, row) || is_supply(pin_kind(&mapping, pin)))
      continue;

    guint n_cells = MIN(ibis_cells_count(cells, row), IBIS_MAPPING_EXT + 1);

    for (guint column = IBIS_MAPPING_PULLDOWN; column < n_cells; column++)
      check_bus_supplied(&mapping, row, column);
    check_rails(&mapping, row, pin);
  }
}

static const IbisVisitor visitors[] = {{IBIS_KW_PIN_MAPPING, check_mapping}, {0}};

const IbisFamily ibis_pin_mapping_family = {rules, visitors};

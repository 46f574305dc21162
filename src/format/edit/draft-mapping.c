/* Guesses the buses of the pins that [Pin Mapping] lacks. */
#include "format/edit/edit-private.h"
#include "format/model.h"

typedef struct {
  const char *label;
  IbisText signal;
  guint n_pins;
} Bus;

/* The buses of one kind of supply pin. */
typedef struct {
  guint column;
  const char *fallback; /* the label where the signal's name will not do */
  GArray *buses;
  IbisTextMap *by_signal;
} Rail;

typedef struct {
  const IbisSnapshot *snapshot;
  const IbisNode *pins;
  const IbisNode *mapping;
  IbisTextMap *mapped;   /* from a pin to its row of the mapping */
  IbisTextMap *supplied; /* the labels that supply pins have */
  IbisTextMap *by_model; /* from a model's name to its place in @patterns */
  GArray *patterns;      /* IbisRowValues: the buses that a model's pins use */
  GStringChunk *strings;
  Rail ground;
  Rail power;
} Draft;

static void
draft_clear(Draft *draft) {
  ibis_text_map_free(draft->mapped);
  ibis_text_map_free(draft->supplied);
  ibis_text_map_free(draft->by_model);
  g_array_unref(draft->patterns);
  g_string_chunk_free(draft->strings);
  g_array_unref(draft->ground.buses);
  ibis_text_map_free(draft->ground.by_signal);
  g_array_unref(draft->power.buses);
  ibis_text_map_free(draft->power.by_signal);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Draft, draft_clear)

static const char *
keep(Draft *draft, IbisText text) {
  return text.data ? g_string_chunk_insert_len(draft->strings, text.data, (gssize)text.length)
                   : NULL;
}

static Rail *
rail_of(Draft *draft, const IbisPin *pin) {
  if (pin->kind == IBIS_PIN_KIND_GND)
    return &draft->ground;
  return pin->kind == IBIS_PIN_KIND_POWER ? &draft->power : NULL;
}

static Bus *
find_bus(const Rail *rail, IbisText signal) {
  int index = ibis_text_map_get(rail->by_signal, signal);

  return index < 0 ? NULL : &g_array_index(rail->buses, Bus, index);
}

static void
join_bus(Draft *draft, Rail *rail, IbisText signal, const char *label) {
  if (ibis_text_map_add(rail->by_signal, signal, (int)rail->buses->len))
    g_array_append_vals(rail->buses, &(Bus){label, signal}, 1);
  ibis_text_map_add(draft->supplied, ibis_text(label), 0);
  find_bus(rail, signal)->n_pins++;
}

static void
add_pattern(Draft *draft, IbisText model_name, const IbisRowValues *pattern) {
  if (ibis_text_map_add(draft->by_model, model_name, (int)draft->patterns->len))
    g_array_append_vals(draft->patterns, pattern, 1);
}

static void
learn_from_row(Draft *draft, const IbisPin *pin, guint row) {
  const IbisNode *mapping = draft->mapping;
  Rail *rail = rail_of(draft, pin);
  IbisRowValues pattern = {0};

  if (!ibis_keyword_allows_width(mapping->keyword, ibis_node_n_cells(mapping, row)))
    return;
  for (guint column = IBIS_MAPPING_PULLDOWN; column <= IBIS_MAPPING_EXT; column++)
    pattern.values[column] = keep(draft, ibis_node_cell(mapping, row, column));
  if (rail && !ibis_text_is(ibis_text(pattern.values[rail->column]), "NC"))
    join_bus(draft, rail, pin->signal, pattern.values[rail->column]);
  else if (pin->kind == IBIS_PIN_KIND_SIGNAL)
    add_pattern(draft, pin->model_name, &pattern);
}

/* The labels that buffers use on @rail but that no supply pin has. */
static IbisTextMap *
find_orphans(const Draft *draft, const Rail *rail) {
  const IbisField *field = &draft->mapping->keyword->columns[rail->column];
  IbisTextMap *orphans = ibis_text_map_new();

  for (guint row = 0; row < draft->mapping->n_rows; row++) {
    IbisText label = ibis_node_cell(draft->mapping, row, rail->column);

    if (ibis_is_reference(field, label) && ibis_text_map_get(draft->supplied, label) < 0)
      ibis_text_map_add(orphans, label, 0);
  }
  return orphans;
}

/* The signal's name, cut to the length allowed, and numbered if another bus has that label. */
static const char *
new_label(Draft *draft, const Rail *rail, IbisText signal) {
  int limit = (int)draft->mapping->keyword->columns[rail->column].max_length;
  const char *stem = keep(draft, signal);

  if (!stem || !g_str_is_ascii(stem) || ibis_text_is(signal, "NC") || ibis_text_is(signal, "NA"))
    stem = rail->fallback;

  g_autoptr(GString) label = g_string_new(NULL);

  g_string_printf(label, "%.*s", limit, stem);
  /* Counting from the number of buses finds a free label at once. */
  for (guint n = rail->buses->len + 1;
       ibis_text_map_get(draft->supplied, ibis_text(label->str)) >= 0; n++) {
    g_autofree char *suffix = g_strdup_printf("_%u", n);

    g_string_printf(label, "%.*s%s", limit - (int)strlen(suffix), stem, suffix);
  }
  return keep(draft, ibis_text(label->str));
}

static gboolean
lacks_row(const Draft *draft, const IbisPin *pin) {
  return ibis_text_map_get(draft->mapped, pin->name) < 0;
}

static gboolean
supplies_are_implied(const Draft *draft) {
  return draft->mapping->n_rows > 0 &&
         ibis_snapshot_version(draft->snapshot) >= IMPLIED_BUS_VERSION;
}

static const char *
choose_label(Draft *draft, const Rail *rail, const IbisTextMap *orphans, IbisText signal) {
  const Bus *bus = find_bus(rail, signal);

  if (bus)
    return bus->label;
  if (supplies_are_implied(draft) && signal.data)
    return keep(draft, signal);
  if (ibis_text_map_size(orphans) == 1 &&
      ibis_text_map_get(draft->supplied, ibis_text_map_key(orphans, 0)) < 0)
    return keep(draft, ibis_text_map_key(orphans, 0));
  return new_label(draft, rail, signal);
}

static void
add_unmapped_supplies(Draft *draft, Rail *rail) {
  g_autoptr(IbisTextMap) orphans = find_orphans(draft, rail);

  /* A signal that is named like a lone bus has the first claim to it. */
  for (int pass = 0; pass < 2; pass++) {
    for (guint row = 0; row < draft->pins->n_rows; row++) {
      IbisPin pin = ibis_pin_resolve(draft->snapshot, draft->pins, row);
      gboolean has_claim = ibis_text_map_get(orphans, pin.signal) >= 0;

      if (rail_of(draft, &pin) == rail && lacks_row(draft, &pin) && has_claim == (pass == 0))
        join_bus(draft, rail, pin.signal, choose_label(draft, rail, orphans, pin.signal));
    }
  }
}

/* Whether the digits of @name are those of @volts, as in VDD18, VCC_3V3, 1P05 and +5V. */
static gboolean
spells_voltage(const char *name, double volts) {
  double digits = 0;
  guint n_digits = 0;
  gboolean has_unit = FALSE;

  for (const char *at = name; *at; at++) {
    if (g_ascii_isdigit(*at)) {
      digits = n_digits++ ? digits + g_ascii_digit_value(*at) * pow(10, 1.0 - n_digits)
                          : g_ascii_digit_value(*at);
      has_unit = at[1] == 'V';
    }
  }
  return (n_digits > 1 || has_unit) && fabs(digits - volts) < 1e-3;
}

static guint
score_bus(const Bus *bus, double volts) {
  g_autofree char *name = g_ascii_strup(IBIS_SHOW(bus->signal), -1);
  gboolean is_for_io = strstr(name, "IO") || strchr(name, 'Q') || strstr(name, "CCO");

  return 2 * spells_voltage(name, volts) + is_for_io;
}

static const char *
likeliest_bus(const Rail *rail, double volts) {
  const Bus *best = NULL;
  guint best_score = 0;

  for (guint i = 0; i < rail->buses->len; i++) {
    const Bus *bus = &g_array_index(rail->buses, Bus, i);
    guint score = score_bus(bus, volts);

    if (!best || score > best_score || (score == best_score && bus->n_pins > best->n_pins)) {
      best = bus;
      best_score = score;
    }
  }
  return best ? best->label : NULL;
}

static IbisRowValues
buses_for(Draft *draft, const IbisPin *pin) {
  const Rail *rail = rail_of(draft, pin);
  IbisRowValues values = {0};

  if (rail)
    values.values[rail->column] = find_bus(rail, pin->signal)->label;
  if (pin->kind != IBIS_PIN_KIND_SIGNAL)
    return values;

  int known = ibis_text_map_get(draft->by_model, pin->model_name);

  if (known >= 0)
    return g_array_index(draft->patterns, IbisRowValues, known);
  values.values[IBIS_MAPPING_PULLDOWN] = likeliest_bus(&draft->ground, NAN);
  values.values[IBIS_MAPPING_PULLUP] = likeliest_bus(
    &draft->power,
    pin->model ? ibis_model_reference(pin->model, IBIS_KW_PULLUP, IBIS_CORNER_TYP) : NAN);
  add_pattern(draft, pin->model_name, &values);
  return values;
}

static Rail
rail_new(guint column, const char *fallback) {
  return (Rail){column, fallback, g_array_new(FALSE, FALSE, sizeof(Bus)), ibis_text_map_new()};
}

static void
learn_buses(Draft *draft) {
  for (guint row = 0; row < draft->pins->n_rows; row++) {
    IbisPin pin = ibis_pin_resolve(draft->snapshot, draft->pins, row);

    if (!lacks_row(draft, &pin))
      learn_from_row(draft, &pin, ibis_text_map_get(draft->mapped, pin.name));
  }
  add_unmapped_supplies(draft, &draft->ground);
  add_unmapped_supplies(draft, &draft->power);
}

static GArray *
missing_rows(Draft *draft) {
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(IbisRowValues));

  for (guint row = 0; row < draft->pins->n_rows; row++) {
    IbisPin pin = ibis_pin_resolve(draft->snapshot, draft->pins, row);

    if ((pin.kind != IBIS_PIN_KIND_SIGNAL && supplies_are_implied(draft)) ||
        !ibis_text_map_add(draft->mapped, pin.name, 0))
      continue;

    IbisRowValues values = buses_for(draft, &pin);

    values.values[IBIS_MAPPING_PIN] = keep(draft, pin.name);
    g_array_append_val(rows, values);
  }
  return rows;
}

int
ibis_edit_complete_mapping(IbisEdit *edit, const IbisNode *mapping, GError **error) {
  g_auto(Draft) draft = {
    .snapshot = ibis_edit_snapshot(edit),
    .pins = ibis_node_child(ibis_node_root(mapping), IBIS_KW_PIN),
    .mapping = mapping,
    .mapped = ibis_table_index(mapping),
    .supplied = ibis_text_map_new(),
    .by_model = ibis_text_map_new(),
    .patterns = g_array_new(FALSE, FALSE, sizeof(IbisRowValues)),
    .strings = g_string_chunk_new(1024),
    .ground = rail_new(IBIS_MAPPING_PULLDOWN, "GNDBUS"),
    .power = rail_new(IBIS_MAPPING_PULLUP, "PWRBUS"),
  };

  if (!draft.pins)
    return 0;
  learn_buses(&draft);

  g_autoptr(GArray) rows = missing_rows(&draft);

  return ibis_edit_insert_rows(edit, mapping, mapping->n_rows, (IbisRowValues *)rows->data,
                               rows->len, error)
           ? (int)rows->len
           : -1;
}

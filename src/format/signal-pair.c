#include "format/signal-pair.h"

#include "format/component.h"

/* Far beyond any legal name. It bounds the work on a line of junk. */
#define MAX_NAME_LENGTH 128
#define NO_ROW G_MAXUINT

typedef enum {
  ANYWHERE,
  ENDS_WORD,   /* no letter follows */
  ENDS_STEM,   /* the same, after two characters or more */
  STARTS_NAME, /* and something follows */
} Place;

typedef struct {
  const char *inverting;
  const char *non_inverting;
  Place place;
} Mark;

/* The surest first. */
static const Mark marks[] = {
  {"n", "p", ENDS_WORD},        {"-", "+", ANYWHERE},   {"_c", "_t", ENDS_WORD},
  {"c", "t", ENDS_STEM},        {"m", "p", ENDS_WORD},  {"neg", "pos", ENDS_WORD},
  {"minus", "plus", ENDS_WORD}, {"#", "", ANYWHERE},    {"_n", "", ENDS_STEM},
  {"_b", "", ENDS_STEM},        {"n", "", ENDS_STEM},   {"b", "", ENDS_STEM},
  {"/", "", STARTS_NAME},       {"~", "", STARTS_NAME}, {"n", "", STARTS_NAME},
};

static gboolean
has_mark_at(const char *name, gsize at, const Mark *mark) {
  if (name[at] != mark->inverting[0] || !g_str_has_prefix(name + at, mark->inverting))
    return FALSE;

  char next = name[at + strlen(mark->inverting)];

  if (mark->place == STARTS_NAME)
    return at == 0 && next != '\0';
  return mark->place == ANYWHERE ||
         (!g_ascii_isalpha(next) && (mark->place == ENDS_WORD || at > 1));
}

static char *
fold(IbisText name) {
  return g_ascii_strdown(name.data ? name.data : "", (gssize)name.length);
}

/* The folded names that the other half could have, if @inverting is an inverting half. */
static GPtrArray *
list_partners(IbisText inverting) {
  GPtrArray *partners = g_ptr_array_new_with_free_func(g_free);
  g_autofree char *name = fold(inverting);

  for (gsize i = 0; i < G_N_ELEMENTS(marks) && inverting.length <= MAX_NAME_LENGTH; i++)
    for (gsize at = strlen(name); at-- > 0;)
      if (has_mark_at(name, at, &marks[i]))
        g_ptr_array_add(partners, g_strdup_printf("%.*s%s%s", (int)at, name, marks[i].non_inverting,
                                                  name + at + strlen(marks[i].inverting)));
  return partners;
}

gboolean
ibis_signal_is_inverse(IbisText signal, IbisText inverting) {
  g_autoptr(GPtrArray) partners = list_partners(inverting);
  g_autofree char *name = fold(signal);

  return *name && g_ptr_array_find_with_equal_func(partners, name, g_str_equal, NULL);
}

/* From each folded signal name to its row, for the pins that could still be paired. */
static GHashTable *
index_free_signals(const IbisNode *pins) {
  GHashTable *rows = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  const IbisNode *pairs = ibis_node_child(pins->parent, IBIS_KW_DIFF_PIN);
  g_autoptr(IbisTextMap) paired = ibis_diff_pin_index(pairs);

  for (guint row = 0; row < pins->n_rows; row++) {
    char *name = fold(ibis_node_cell(pins, row, IBIS_PIN_SIGNAL));
    gboolean is_free =
      !g_hash_table_contains(rows, name) &&
      ibis_pin_kind(ibis_node_cell(pins, row, IBIS_PIN_MODEL)) == IBIS_PIN_KIND_SIGNAL &&
      ibis_text_map_get(paired, ibis_node_cell(pins, row, IBIS_PIN_NAME)) < 0;

    g_hash_table_insert(rows, name, GUINT_TO_POINTER(is_free ? row : NO_ROW));
  }
  return rows;
}

static guint
find_free(GHashTable *rows, const char *name) {
  gpointer row;

  return g_hash_table_lookup_extended(rows, name, NULL, &row) ? GPOINTER_TO_UINT(row) : NO_ROW;
}

static gboolean
is_convincing(const IbisNode *pins, IbisPinPair pair) {
  return ibis_node_cell(pins, pair.row, IBIS_PIN_SIGNAL).length ==
           ibis_node_cell(pins, pair.inv_row, IBIS_PIN_SIGNAL).length ||
         ibis_text_equal(ibis_node_cell(pins, pair.row, IBIS_PIN_MODEL),
                         ibis_node_cell(pins, pair.inv_row, IBIS_PIN_MODEL));
}

static void
propose_partner(const IbisNode *pins, guint inv_row, GHashTable *rows, GArray *pairs) {
  IbisText signal = ibis_node_cell(pins, inv_row, IBIS_PIN_SIGNAL);
  g_autofree char *name = fold(signal);
  g_autoptr(GPtrArray) partners = list_partners(signal);

  for (guint i = 0; i < partners->len && find_free(rows, name) == inv_row; i++) {
    IbisPinPair pair = {find_free(rows, g_ptr_array_index(partners, i)), inv_row};

    if (pair.row != NO_ROW && is_convincing(pins, pair)) {
      g_array_append_val(pairs, pair);
      g_hash_table_remove(rows, g_ptr_array_index(partners, i));
      g_hash_table_remove(rows, name);
    }
  }
}

GArray *
ibis_component_propose_pairs(const IbisNode *component) {
  const IbisNode *pins = ibis_node_child(component, IBIS_KW_PIN);
  GArray *pairs = g_array_new(FALSE, FALSE, sizeof(IbisPinPair));
  g_autoptr(GHashTable) rows = pins ? index_free_signals(pins) : NULL;

  for (guint row = 0; pins && row < pins->n_rows; row++)
    propose_partner(pins, row, rows, pairs);
  return pairs;
}

#include "format/cells.h"
#include "format/keywords.h"
#include "support/support.h"

#define N_ROWS 500
#define MAX_WORDS 11

/* Rows with too few and too many words, of lengths on both sides of what a byte can count. */
static void
append_rows(GString *text) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);

  for (guint row = 0; row < N_ROWS; row++) {
    for (int n_words = g_rand_int_range(random, 1, MAX_WORDS); n_words > 0; n_words--) {
      for (int n = g_rand_int_range(random, 1, 4); n > 0; n--)
        g_string_append_c(text, g_rand_boolean(random) ? ' ' : '\t');
      g_string_append_printf(text, "%0*u", g_rand_int_range(random, 1, 70), row);
    }
    g_string_append(text, row % 3 ? "\n" : " | comment\r\n");
  }
}

static void
assert_agrees(const char *opening, guint keyword_id) {
  g_autoptr(GString) text = g_string_new(opening);

  append_rows(text);

  g_autoptr(IbisSnapshot) snapshot = test_parse(text->str);
  const IbisNode *table = test_find(snapshot, keyword_id);
  g_autofree IbisCells *cells = ibis_cells_new(table);

  g_assert_cmpuint(table->n_rows, ==, N_ROWS);
  for (guint row = 0; row < N_ROWS; row++) {
    g_assert_cmpuint(ibis_cells_count(cells, row), ==, ibis_node_n_cells(table, row));
    for (guint column = 0; column < MAX_WORDS; column++) {
      IbisText found = ibis_cells_get(cells, row, column);
      IbisText expected = ibis_node_cell(table, row, column);

      g_assert_true(found.data == expected.data);
      g_assert_cmpuint(found.length, ==, expected.length);
    }
  }
}

static void
test_reordered_columns(void) {
  assert_agrees("[Component] c\n[Pin] signal_name model_name C_pin R_pin L_pin\n", IBIS_KW_PIN);
}

static void
test_text_column(void) {
  assert_agrees("[Model Selector] s\n", IBIS_KW_MODEL_SELECTOR);
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/cells/reordered-columns", test_reordered_columns);
  g_test_add_func("/cells/text-column", test_text_column);
  return g_test_run();
}

#include <glib/gstdio.h>

#include "format/keywords.h"
#include "format/matrix.h"
#include "format/package.h"
#include "support/support.h"

#define PACKAGE "[Define Package Model] P\n[Pin Numbers]\n"

static IbisPackagePins *
read_pins(const IbisSnapshot *snapshot) {
  return ibis_package_pins_read(test_find(snapshot, IBIS_KW_DEFINE_PACKAGE_MODEL), NULL);
}

static void
assert_matrix(const char *form, double corner) {
  const double expected[4][4] = {
    {5e-9, 1e-9, 0, corner}, {1e-9, 6e-9, 2e-9, 0}, {0, 2e-9, 7e-9, 3e-9}, {corner, 0, 3e-9, 8e-9}};
  g_autofree char *text =
    g_strconcat(PACKAGE "A\nB\nC\nD\n[Model Data]\n[Inductance Matrix] ", form, NULL);
  g_autoptr(IbisSnapshot) snapshot = test_parse(text);
  g_autoptr(IbisPackagePins) list = read_pins(snapshot);
  g_autoptr(IbisMatrix) matrix =
    ibis_matrix_read(test_find(snapshot, IBIS_KW_INDUCTANCE_MATRIX), list->index, NULL);

  g_assert_true(matrix->is_sound);
  g_assert_cmpuint(matrix->couplings->len, ==, corner == 0 ? 3 : 4);
  for (guint row = 0; row < 4; row++)
    for (guint column = 0; column < 4; column++)
      g_assert_cmpfloat(ibis_matrix_get(matrix, row, column), ==, expected[row][column]);
}

static void
test_every_form_reads_the_same(void) {
  assert_matrix("Full_matrix\n[Row] A\n5n 1nH\n0 4e-9\n[Row] B\n6n 2n 0\n[Row] C\n7n 3n\n"
                "[Row] D\n8n\n",
                4e-9);
  assert_matrix("Sparse_matrix\n[Row] A\nA 5n\nD 4n\nB 1000p\n[Row] B\nB 6n\nC 2n\n[Row] C\nC 7n\n"
                "D 3n\n[Row] D\nD 8n\n",
                4e-9);
  assert_matrix("Banded_matrix\n[Bandwidth] 3\n[Row] A\n5n 1n 0 4n\n[Row] B\n6n 2n 0\n[Row] C\n"
                "7n 3n\n[Row] D\n8n\n",
                4e-9);
  assert_matrix("Banded_matrix\n[Bandwidth] 1\n[Row] A\n5n 1n\n[Row] B\n6n 2n\n[Row] C\n7n 3n\n"
                "[Row] D\n8n\n4n\n",
                4e-9);
  assert_matrix("banded_MATRIX\n[Bandwidth] 1\n[Row] A\n5n 1n\n[Row] B\n6n 2n\n[Row] C\n7n 3n\n"
                "[Row] D\n8n\n",
                0);
}

static void
test_sections(void) {
  g_autoptr(IbisSnapshot) snapshot = test_parse(
    PACKAGE "A1 Len=0 L=1.5n/ | wire\n Fork\n Len = 2 R=0.25\n C= 3pF /\n Endfork\nR\nLen=0/\n");
  g_autoptr(IbisPackagePins) list = read_pins(snapshot);
  const IbisStep *steps = (const IbisStep *)list->steps->data;

  g_assert_true(list->is_sound);
  g_assert_cmpuint(list->pins->len, ==, 2);
  g_assert_cmpuint(g_array_index(list->pins, IbisPackagePin, 0).n_steps, ==, 4);
  assert_text(g_array_index(list->pins, IbisPackagePin, 1).name, "R");
  g_assert_cmpfloat(steps[0].inductance, ==, 1.5e-9);
  g_assert_cmpint(steps[1].kind, ==, IBIS_STEP_FORK);
  g_assert_cmpuint(steps[2].depth, ==, 1);
  g_assert_cmpfloat(steps[2].length, ==, 2);
  g_assert_cmpfloat(steps[2].resistance, ==, 0.25);
  g_assert_cmpfloat(steps[2].capacitance, ==, 3e-12);
  g_assert_cmpint(steps[3].kind, ==, IBIS_STEP_ENDFORK);
  g_assert_cmpuint(steps[3].depth, ==, 0);
}

static void
test_nesting_limit(void) {
  for (guint depth = 256; depth <= 257; depth++) {
    g_autoptr(GString) text = g_string_new(PACKAGE "A Len=0/\n");

    for (guint i = 0; i < 2 * depth; i++)
      g_string_append(text, i < depth ? "Fork\n" : "Endfork\n");

    g_autoptr(IbisSnapshot) snapshot = test_parse(text->str);
    g_autoptr(IbisPackagePins) list = read_pins(snapshot);

    g_assert_cmpint(list->is_sound, ==, depth == 256);
  }
}

static void
test_neighbours(void) {
  g_autofree char *folder = g_dir_make_tmp("ibiscope-XXXXXX", NULL);
  g_autofree char *path = g_build_filename(folder, "part.ibs", NULL);
  g_autofree char *beside = g_build_filename(folder, "Parts.PKG", NULL);
  g_autoptr(IbisNeighbours) neighbours = ibis_neighbours_new();
  g_autoptr(IbisSnapshot) first = NULL;
  g_autoptr(IbisSnapshot) again = NULL;
  g_autoptr(IbisSnapshot) changed = NULL;

  g_assert_true(g_file_set_contents(beside, PACKAGE, -1, NULL));

  g_autofree char *located = ibis_neighbours_locate(path, ibis_text("parts.pkg"));

  g_assert_cmpstr(located, ==, beside);
  g_assert_null(ibis_neighbours_locate(path, ibis_text("arts.pkg")));
  g_assert_nonnull(ibis_package_find_beside(neighbours, path, ibis_text("P"), &first));
  g_assert_nonnull(ibis_package_find_beside(neighbours, path, ibis_text("P"), &again));
  g_assert_true(first == again);
  g_assert_cmpstr(ibis_snapshot_grammar(first)->format, ==, "pkg");
  g_assert_true(g_file_set_contents(beside, "[Define Package Model] Q\n", -1, NULL));
  g_assert_null(ibis_package_find_beside(neighbours, path, ibis_text("P"), &changed));
  g_assert_nonnull(ibis_package_find_beside(neighbours, path, ibis_text("Q"), &changed));
  g_assert_cmpint(g_remove(beside), ==, 0);
  g_assert_null(ibis_neighbours_open(neighbours, beside, NULL));
  g_assert_cmpint(g_rmdir(folder), ==, 0);
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/package/every-form-reads-the-same", test_every_form_reads_the_same);
  g_test_add_func("/package/sections", test_sections);
  g_test_add_func("/package/nesting-limit", test_nesting_limit);
  g_test_add_func("/package/neighbours", test_neighbours);
  return g_test_run();
}

/* One mistake in a package file gives one finding, whichever rule it falls under. */
#include "check/report.h"
#include "format/open.h"

static const char sound[] =
  "[IBIS Ver] 5.0\n[File Name] a.pkg\n[File Rev] 1\n[Define Package Model] P\n"
  "[Manufacturer] Nobody\n[OEM] Nobody\n[Description] Three pins\n[Number Of Pins] 3\n"
  "[Pin Numbers]\nA\nB\nC\n[Model Data]\n"
  "[Inductance Matrix] Full_matrix\n[Row] A\n5n 1n 0\n[Row] B\n5n 1n\n[Row] C\n5n\n"
  "[Capacitance Matrix] Sparse_matrix\n[Row] A\nA 2p\nB -1p\n[Row] B\nB 2p\n[Row] C\nC 2p\n"
  "[End Model Data]\n[End Package Model]\n[End]\n";

static void
assert_findings(const char *right, const char *wrong, const char *expected) {
  GString *text = g_string_new(sound);
  g_autoptr(GString) found = g_string_new(NULL);

  g_assert_cmpuint(g_string_replace(text, right, wrong, 1), ==, 1);

  g_autoptr(GBytes) bytes = g_string_free_to_bytes(text);
  g_autoptr(IbisSnapshot) snapshot = ibis_open_bytes(bytes, "a.pkg", NULL, NULL);
  g_autoptr(IbisReport) report = ibis_report_new(snapshot, NULL, NULL, NULL);
  guint n_findings;
  const IbisFinding *findings = ibis_report_findings(report, &n_findings);

  for (guint i = 0; i < n_findings; i++)
    g_string_append(found, findings[i].rule->id);
  g_assert_cmpstr(found->str, ==, expected);
}

static void
test_no_cascade(void) {
  assert_findings("Three", "Some", "");
  assert_findings("A\nB\nC\n", "A\nC\n", "package-pin-count");
  assert_findings("A\nB\nC\n", "A\nA\nC\n", "package-pin-repeated");
  assert_findings("A\nB\nC\n", "A\nX\nC\n", "matrix-pin-undefined");
  assert_findings("[Row] B\n5n", "[Row] b\n5n", "matrix-pin-undefined");
  assert_findings("[Row] B\n5n 1n\n", "", "matrix-row-missing");
  assert_findings("Full_matrix", "Sparse_matrix", "matrix-row-length");
  assert_findings("Full_matrix", "Whole_matrix", "value-invalid");
  assert_findings("A 2p", "A 2,0p", "number-invalid");
  assert_findings("[End]", "[Model] M\nModel_type Output\n[Pullup]\n0 1\n[End]",
                  "package-file-contents");
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/package/no-cascade", test_no_cascade);
  return g_test_run();
}

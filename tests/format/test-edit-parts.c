#include "check/report.h"
#include "format/edit/draft.h"
#include "format/edit/extract.h"
#include "format/keywords.h"
#include "format/open.h"
#include "support/support.h"

#define PINS                                                                                       \
  "[Component] c\n[Pin] signal_name model_name\n1 CK_P m\n2 CK_N m\n3 VDD POWER\n4 VDD POWER\n"    \
  "5 VDD_1V8_FOR_THE_PADS POWER\n6 VSS GND\n7 X NC\n"
#define MODEL "[Model] m\n[Voltage Range] 1.8 NA NA\n"

static void
assert_file(const IbisSnapshot *snapshot, const char *expected) {
  g_autofree char *text = test_text(snapshot);

  g_assert_cmpstr(text, ==, expected);
}

static void
test_draft(void) {
  g_autoptr(IbisSnapshot) file = test_parse("[IBIS Ver] 1.1\n" PINS "| next\n" MODEL);
  g_autoptr(IbisSnapshot) paired =
    ibis_draft_diff_pin(file, test_find(file, IBIS_KW_COMPONENT), &(IbisPinPair){0, 1}, 1, NULL);
  g_autoptr(IbisSnapshot) mapped =
    ibis_draft_pin_mapping(paired, test_find(paired, IBIS_KW_COMPONENT), NULL);

  assert_file(mapped, "[IBIS Ver] 2.0\n" PINS "|\n"
                      "[Pin Mapping]  pulldown_ref     pullup_ref\n"
                      "1              VSS              VDD_1V8_FOR_THE\n"
                      "2              VSS              VDD_1V8_FOR_THE\n"
                      "3              NC               VDD\n"
                      "4              NC               VDD\n"
                      "5              NC               VDD_1V8_FOR_THE\n"
                      "6              VSS              NC\n"
                      "7              NC               NC\n|\n"
                      "[Diff Pin]  inv_pin   vdiff     tdelay_typ\n"
                      "1           2         NA        NA\n| next\n" MODEL);
}

static void
test_missing_rows(void) {
#define MAPPED PINS "[Pin Mapping] pulldown_ref pullup_ref\n1 GB PA\n3 NC PA\n5 NC PB\n"
  g_autoptr(IbisSnapshot) file = test_parse(MAPPED);
  g_autoptr(IbisEdit) edit = ibis_edit_new(file);

  g_assert_cmpuint(ibis_edit_add_missing_mapping_rows(edit, test_find(file, IBIS_KW_COMPONENT)), ==,
                   4);

  g_autoptr(IbisSnapshot) result = ibis_edit_apply(edit);

  assert_file(result, MAPPED "2 GB PA\n4 NC PA\n6 GB NC\n7 NC NC\n");
}

static void
test_extract_text(void) {
  g_autoptr(IbisSnapshot) file =
    test_parse("[IBIS Ver] 5.0\r\n[File Name] a.ibs\r\n| licence\r\n"
               "[Component] c\r\n[Pin]\r\n1 s m\r\n| about other\r\n"
               "[Model] other\r\n[Copyright] Ours\r\n[Comment Char] #_char\r\n# about m\r\n"
               "[Model] m\r\n[Add Submodel]\r\ns All\r\n[Submodel] s # last");
  g_autoptr(IbisSnapshot) part =
    ibis_extract(file, test_find(file, IBIS_KW_COMPONENT), "folder/new.ibs", NULL);

  assert_file(part, "[IBIS Ver] 5.0\r\n[File Name] new.ibs\r\n| licence\r\n[Copyright] Ours\r\n"
                    "[Component] c\r\n[Pin]\r\n1 s m\r\n[Comment Char] #_char\r\n# about m\r\n"
                    "[Model] m\r\n[Add Submodel]\r\ns All\r\n[Submodel] s # last\r\n[End]\r\n");
}

/* Takes @result. */
static void
assert_no_new_error(const IbisReport *before, IbisSnapshot *result, const char *path) {
  g_autoptr(IbisReport) after = ibis_report_new(result, NULL, NULL, NULL);
  guint n_findings;
  const IbisFinding *findings = ibis_report_findings(after, &n_findings);

  for (guint i = 0; i < n_findings; i++)
    if (findings[i].severity == IBIS_SEVERITY_ERROR &&
        ibis_report_count(after, findings[i].rule, IBIS_SEVERITY_ERROR) >
          ibis_report_count(before, findings[i].rule, IBIS_SEVERITY_ERROR)) {
      g_test_message("%s: %s", path, findings[i].message);
      g_test_fail();
    }
  ibis_snapshot_unref(result);
}

static void
try_parts(IbisSnapshot *file, const char *path, guint limit) {
  g_autoptr(IbisReport) before = ibis_report_new(file, NULL, NULL, NULL);
  guint n_roots;
  const IbisNode *const *roots = ibis_snapshot_roots(file, &n_roots);
  guint n_tried[IBIS_N_KEYWORDS] = {0};

  for (guint i = 0; i < n_roots; i++) {
    if (!ibis_node_can_extract(roots[i]) || n_tried[roots[i]->keyword->id]++ >= limit)
      continue;

    g_autofree char *name = ibis_extract_suggest_name(file, roots[i]);
    IbisSnapshot *drafted = ibis_draft_pin_mapping(file, roots[i], NULL);

    assert_no_new_error(before, ibis_extract(file, roots[i], name, NULL), path);
    if (drafted)
      assert_no_new_error(before, drafted, path);
  }
}

static void
test_examples(void) {
  static const char *const paths[] = {"../data/examples/features.ibs",
                                      "../data/examples/example.ibs"};

  for (gsize i = 0; i < G_N_ELEMENTS(paths); i++) {
    g_autoptr(IbisSnapshot) file = test_open(paths[i]);

    try_parts(file, paths[i], G_MAXUINT);
  }
}

static void
test_corpus(void) {
  g_autoptr(GPtrArray) paths = test_corpus_files(".ibs");

  for (guint i = 0; paths && i < paths->len; i++) {
    g_autoptr(IbisSnapshot) file = ibis_open_file(paths->pdata[i], NULL, NULL, NULL, NULL);

    if (file)
      try_parts(file, paths->pdata[i], 1);
  }
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/edit/draft", test_draft);
  g_test_add_func("/edit/missing-rows", test_missing_rows);
  g_test_add_func("/edit/extract-text", test_extract_text);
  g_test_add_func("/edit/examples", test_examples);
  g_test_add_func("/edit/corpus", test_corpus);
  return g_test_run();
}

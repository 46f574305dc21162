#include "check/report.h"
#include "format/keywords.h"
#include "support/support.h"

static void
test_table_is_whole(void) {
  for (guint id = 1; id <= IBIS_KW_AMI_TEST_CONFIGURATION; id++) {
    const IbisKeyword *keyword = ibis_grammar_keyword(&ibis_ibs_grammar, id);

    g_assert_nonnull(keyword);
    g_assert_true(ibis_grammar_find(&ibis_ibs_grammar, ibis_text(keyword->name)) == keyword);
    g_assert_nonnull(keyword->help);
    g_assert_cmpuint(keyword->since, >=, 11);
    g_assert_cmpuint(ibis_keyword_n_columns(keyword), <=, IBIS_MAX_COLUMNS);
  }
}

static void
test_every_keyword_has_its_place(void) {
  g_autoptr(IbisSnapshot) snapshot = test_open("fixtures/every-keyword.ibs");
  g_autoptr(IbisReport) report = ibis_report_new(snapshot, NULL, NULL, NULL);
  guint n_findings;
  const IbisFinding *findings = ibis_report_findings(report, &n_findings);

  for (guint id = 1; id <= IBIS_KW_AMI_TEST_CONFIGURATION; id++)
    g_assert_cmpuint(test_find(snapshot, id)->flags, ==, 0);
  for (guint i = 0; i < n_findings; i++)
    if (findings[i].severity > IBIS_SEVERITY_NOTE)
      g_test_fail_printf("line %u: %s", findings[i].line, findings[i].message);
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/keywords/table-is-whole", test_table_is_whole);
  g_test_add_func("/keywords/every-keyword-has-its-place", test_every_keyword_has_its_place);
  return g_test_run();
}

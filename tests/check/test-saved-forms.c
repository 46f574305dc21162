/* Files as people really save them give the tables of a clean copy, at most one finding, and their
 * own bytes back. */
#include "check/report.h"
#include "format/open.h"
#include "support/support.h"

typedef struct {
  const char *name;
  const char *pattern; /* replaced throughout the example; may be NULL */
  const char *replacement;
  const char *charset; /* NULL for UTF-8 */
  const char *rule;    /* of the one finding; NULL for none */
} Form;

static const Form forms[] = {
  {"crlf", "\n", "\r\n"},
  {"mixed", "\n\\[", "\r\n["},
  {"cr", "\n", "\r", .rule = "line-end-illegal"},
  {"no-final-newline", "\n\\z", ""},
  {"tabs", "(?m)^ *(-?[0-9][^ \n]*) +", "\\1\t", .rule = "tab-character"},
  {"utf-8-mark", "\\A", "\357\273\277", .rule = "encoding-not-ascii"},
  {"utf-16", .charset = "UTF-16", .rule = "encoding-not-ascii"},
  {"utf-16-unmarked", .charset = "UTF-16BE", .rule = "encoding-not-ascii"},
  {"latin-1", "(?m)^\\[Ramp\\]", "| 25 °C ± 5 µs\n[Ramp]", "ISO-8859-1", "character-illegal"},
  /* The second bytes of these two characters are | and [. */
  {"shift-jis", "(?m)^\\[Ramp\\]", "| ポー\n[Ramp]", "SHIFT_JIS", "character-illegal"},
  {"ctrl-z", "\\[End\\]\n", "[End]\n\032", .rule = "character-illegal"},
  {"text-after-end", "\\[End\\]\n", "[End]\nSent from my phone\n", .rule = "text-after-end"},
  {"indented", "(?m)^([A-Za-z0-9-])", "   \\1"},
  {"comment-after-name", "(?m)^(\\[Model\\] +[^ \n]+)", "\\1| remark"},
  {"capitals", "(?m)^\\[Diff Pin\\]", "[DIFF_PIN]"},
};

static char *
describe_values(const IbisSnapshot *snapshot) {
  GString *text = g_string_new(NULL);

  for (guint i = 1; i + 1 < ibis_snapshot_n_sections(snapshot); i++) {
    for (const IbisNode *node = ibis_snapshot_section(snapshot, i)->nodes; node;
         node = ibis_node_walk(node, NULL)) {
      g_string_append_printf(text, "[%s] %s\n", node->keyword->name, IBIS_SHOW(node->argument));
      for (guint j = 0; j < node->n_params; j++)
        g_string_append_printf(text, "%s %s\n", IBIS_SHOW(node->params[j].name),
                               ibis_number_exact(node->params[j].value[0]).string);
      for (guint row = 0; row < node->n_rows; row++)
        for (guint column = 0; column < ibis_node_n_cells(node, row); column++)
          g_string_append_printf(text, "%s=%s ", IBIS_SHOW(ibis_node_cell(node, row, column)),
                                 ibis_number_exact(ibis_node_number(node, row, column)).string);
    }
  }
  return g_string_free(text, FALSE);
}

static GBytes *
save_in_form(const char *clean, const Form *form) {
  g_autoptr(GRegex) pattern = g_regex_new(form->pattern ? form->pattern : "\\A", 0, 0, NULL);
  g_autofree char *text =
    g_regex_replace(pattern, clean, -1, 0, form->pattern ? form->replacement : "", 0, NULL);
  gsize length = 0;
  char *bytes =
    g_convert(text, -1, form->charset ? form->charset : "UTF-8", "UTF-8", NULL, &length, NULL);

  g_assert_false(ibis_text_equal((IbisText){bytes, length}, ibis_text(clean)));
  return g_bytes_new_take(bytes, length);
}

static void
test_form(gconstpointer data) {
  const Form *form = data;
  g_autoptr(IbisSnapshot) clean = test_open("../data/examples/example.ibs");
  g_autofree char *clean_text = test_text(clean);
  g_autofree char *expected = describe_values(clean);
  g_autoptr(GBytes) file = save_in_form(clean_text, form);
  g_autoptr(IbisSnapshot) snapshot = ibis_open_bytes(file, "example.ibs", NULL, NULL);
  g_autofree char *values = describe_values(snapshot);
  g_autoptr(GBytes) saved = ibis_storage_serialize(snapshot);
  g_autoptr(IbisReport) report = ibis_report_new(snapshot, NULL, NULL, NULL);
  guint n_findings;
  const IbisFinding *findings = ibis_report_findings(report, &n_findings);

  g_assert_true(strcmp(values, expected) == 0);
  g_assert_true(g_bytes_equal(saved, file));
  g_assert_cmpstr(n_findings ? findings[n_findings - 1].rule->id : NULL, ==, form->rule);
  g_assert_cmpuint(n_findings, <=, 1);
}

/* Legal files that other readers have been reported to refuse. */
static void
test_legal_oddities(void) {
  g_autoptr(IbisSnapshot) snapshot =
    test_parse("[IBIS Ver] 7.1\n[File Name] a.ibs\n[File Rev] 1\n"
               "[Component] A/B\n[Manufacturer] N/A\n[Package]\n R_pkg 0.1 NA NA\n L_pkg 1n NA "
               "NA\n C_pkg 1p NA NA\n"
               "[Pin] signal_name model_name | R_pin L_pin C_pin\n 1 /CS IN/A\n 2 R/W IN/A\n"
               "[Diff Pin] inv_pin vdiff tdelay_typ tdelay_min tdelay_max\n 1 2 NA NA NA NA\n"
               "[Component] NO_PAIRS\n[Manufacturer] N/A\n[Package]\nR_pkg 0.1 NA NA\nL_pkg 1n NA "
               "NA\nC_pkg 1p NA NA\n"
               "[Pin] signal_name model_name\n1 /CS IN/A\n"
               "[Model] IN/A\n| a remark\nModel_type Input\nVinl=0.8\nVinh=2\nC_comp 1p NA "
               "NA\n[Voltage Range] 3.3 NA NA\n"
               "[C Comp Model]\nC_comp_model_mode All\nFile_TS pad.s1p\nNumber_of_terminals = 2\n1 "
               "Buffer_I/O\n2 A_gnd\n[End C Comp Model]\n[End]\n");
  g_autoptr(IbisReport) report = ibis_report_new(snapshot, NULL, NULL, NULL);

  g_assert_cmpuint(ibis_report_count(report, NULL, IBIS_SEVERITY_ERROR), ==, 0);
  g_assert_cmpuint(ibis_report_count(report, NULL, IBIS_SEVERITY_WARNING), ==, 0);
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  /* Numbers must not follow the locale, so all of this runs in one with a decimal comma. */
  test_use_german_numbers();
  for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
    g_autofree char *name = g_strconcat("/saved-forms/", forms[i].name, NULL);

    g_test_add_data_func(name, &forms[i], test_form);
  }
  g_test_add_func("/saved-forms/legal-oddities", test_legal_oddities);
  return g_test_run();
}

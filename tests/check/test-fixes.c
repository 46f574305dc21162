#include "check/fix/line-changes.h"
#include "format/keywords.h"
#include "repair-laws.h"
#include "support/support.h"

#define PATH "part.ibs"
#define V5 "[IBIS Ver] 5.0\n"
#define V3 "[IBIS Ver] 3.2\n"
#define MODEL V5 "[Model] m\n"
#define PINS V5 "[Component] c\n[Pin] signal_name model_name\n"
#define DRIVER MODEL "Model_type Output\n[Voltage Range] 2 NA NA\n[Pulldown]\n"
#define TEN "abcd efghi"
#define SEVENTY TEN TEN TEN TEN TEN TEN TEN
#define STARS "****************************************"

typedef enum {
  SAFE,
  BY_NAME,
  SINGLY,
  WITHHELD,
  NOT_OFFERED,
} Way;

typedef struct {
  const char *rule_id;
  Way way;
  const char *text; /* with {old=>new} where the fix changes it */
} Example;

// clang-format off
static const Example examples[] = {
  {"encoding-not-ascii", SAFE, "{\xef\xbb\xbf=>}" V5},
  {"line-end-illegal", SAFE, "[IBIS Ver] 5.0{\r=>\n}| a{\r=>\n}"},
  {"line-end-illegal", SAFE, "[IBIS Ver] 5.0\r\n| a{\r=>\r\n}| b\r\n"},
  {"character-illegal", SAFE, V5 "| {© René, 25°C ±5 µs=>(c) Rene, 25degC +/-5 us}\n"},
  {"character-illegal", SAFE, V5 "| {\xa9 Ren\xe9 \x96 x=>(c) Rene - x}\n[End]\n{\x1a=>}"},
  {"character-illegal", SAFE, V3 "| " SEVENTY " long{ ©©=>\n| (c)(c)}\n"},
  {"character-illegal", SINGLY, V5 "| {日本=>?" "?}\n"},
  {"number-invalid", SAFE, MODEL "[Pulldown]\n{−=>-}1 {−5µ=>-5u}A NA NA\n1 5{\xb5=>u}A NA NA\n"},
  {"number-invalid", NOT_OFFERED, MODEL "Vinl = 1²\n"},
  {"number-invalid", BY_NAME, MODEL "Vinl = 0{,=>.}8V\n"},
  {"number-invalid", NOT_OFFERED, MODEL "Vinl = 1,000.5\n"},
  {"file-name-mismatch", SAFE, V5 "[File Name] {other.ibs=>part.ibs }  | kept\n"},
  {"version-too-low", SAFE, "[IBIS Ver] {2.1=>5.0}\n[Model] m\n[Model Spec]\n[ISSO PD]\n0 0 0 0\n1 1 1 1\n"},
  {"keyword-unknown", SAFE, MODEL "[{Pulldwon=>Pulldown}]\n"},
  {"keyword-unknown", SINGLY, V5 "[{Edn=>End}]\n"},
  {"keyword-unknown", NOT_OFFERED, MODEL "[Vendor Extra]\n"},
  {"keyword-form", SAFE, V5 "{  [ model] =>[model]    }m\n[Pullup{=>]}\n"},
  {"headings-missing", SAFE, V5 "[Component] c\n[Pin] signal_name{=>  model_name}\n1 a NC\n"},
  {"keyword-missing", SAFE, DRIVER "0 0 0 0\n1 1 1 1\n{=>[End]\n}"},
  {"keyword-missing", SINGLY, DRIVER "0 0 0 0\n1 1 1 1{=>\n[End]}"},
  {"keyword-missing", NOT_OFFERED, DRIVER "0 0 0 0\n1 1 1"},
  {"keyword-missing", SAFE, V5 "[Define Package Model] p\n[Model Data]\n{=>[End Model Data]\n[End Package Model]\n}|\n[End]\n"},
  {"line-too-long", SAFE, V3 "| " SEVENTY " one two{ =>\n| }three\n"},
  {"line-too-long", SAFE, V3 "[Notes] " SEVENTY "{ =>\n}| remark\n"},
  {"line-too-long", SAFE, V3 "{|*" STARS STARS "=>|" STARS "***************************************}\n"},
  {"line-too-long", SAFE, V3 "[Notes] " SEVENTY "{      =>}\n"},
  {"line-too-long", NOT_OFFERED, V3 "[Notes] " SEVENTY TEN "\n"},
  {"subparameter-unknown", SAFE, MODEL "{Vmaes=>Vmeas =} 1\n"},
  {"subparameter-unknown", SINGLY, MODEL "{Vinx=>Vinl} = 1\n"},
  {"subparameter-equals", SAFE, MODEL "Vinl{=> =} 0.8\nPolarity {==> } Inverting\n"},
  {"value-invalid", SAFE, MODEL "Polarity {Invertign=>Inverting}\n"},
  {"model-undefined", SAFE, PINS "1 a {drivr=>driver}\n2 b {POWR=>POWER}\n[Model] driver\n"},
  {"model-undefined", SINGLY, PINS "1 a {DQ_35=>DQ_34}\n[Model] DQ_34\n"},
  {"model-undefined", SINGLY, PINS "1 a {CLOCK_N=>CLOCK_P}\n[Model] CLOCK_P\n"},
  {"model-undefined", NOT_OFFERED, PINS "1 a other\n[Model] driver\n"},
  {"model-undefined", WITHHELD, PINS "1 a resistr\n[Model] resistor\nModel_type Series\n"},
  {"name-undefined", SAFE, MODEL "[Add Submodel]\n{Keeper=>keeper} All\n[Submodel] keeper\n"},
  {"pin-mapping-missing", SAFE, PINS "1 VSS GND\n2 VSS GND\n[Pin Mapping] pulldown_ref pullup_ref\n1  G  NC\n{=>2  G  NC\n}"},
  {"diff-pin-reversed", SINGLY, PINS "1 CK_N m\n2 CK_P m\n[Diff Pin]\n{1 2=>2 1} 0.2 0\n[Model] m\n"},
  {"corner-order", BY_NAME, MODEL "C_comp 2p {3p 1p=>1p 3p}\n"},
  {"corner-order", NOT_OFFERED, MODEL "C_comp 2p 3p 4p\n"},
  {"iv-current-sign", BY_NAME, DRIVER "-2 {9m=>-9m} NA NA\n0 0 NA NA\n4 {-9m=>9m } NA NA\n"},
  {"iv-corner-order", BY_NAME, DRIVER "0 0 0 0\n1 2m {3m 1m=>1m 3m}\n2 4m {6m 2m=>2m 6m}\n"},
  {"iv-non-monotonic", BY_NAME, DRIVER "0 0 NA NA\n1 1m NA NA\n2 {90m=>2mA} NA NA\n3 3m NA NA\n4 4m NA NA\n5 5m NA NA\n"},
};
// clang-format on

static GBytes *
form_of(const Example *example, const char *group) {
  g_autoptr(GRegex) forms = g_regex_new("{(.*?)=>(.*?)}", G_REGEX_DOTALL | G_REGEX_RAW, 0, NULL);
  char *text = g_regex_replace(forms, example->text, -1, 0, group, 0, NULL);

  return g_bytes_new_take(text, strlen(text));
}

static IbisReport *
check_bytes(GBytes *text) {
  g_autoptr(IbisSnapshot) snapshot = ibis_open_bytes(text, PATH, NULL, NULL);

  return ibis_report_new(snapshot, PATH, NULL, NULL);
}

static IbisRepair *
repair_rule(IbisReport *report, const char *rule_id) {
  g_autoptr(GPtrArray) rules = g_ptr_array_new();

  g_ptr_array_add(rules, (gpointer)ibis_rules_find(rule_id));
  return ibis_repair_new(report, PATH, rules, NULL);
}

static gboolean
is_fixed_unasked(IbisReport *report, const char *rule_id) {
  g_autoptr(IbisRepair) repair = ibis_repair_new(report, PATH, NULL, NULL);
  guint n_steps;
  const IbisRepairStep *steps = ibis_repair_steps(repair, &n_steps);

  for (guint i = 0; i < n_steps; i++)
    if (steps[i].outcome == IBIS_STEP_MADE && g_str_equal(steps[i].fix->rule_id, rule_id))
      return TRUE;
  return FALSE;
}

static const IbisFinding *
first_fixable(const IbisReport *report, const char *rule_id) {
  guint n_findings;
  const IbisFinding *findings = ibis_report_findings(report, &n_findings);

  for (guint i = 0; i < n_findings; i++)
    if (g_str_equal(findings[i].rule->id, rule_id) &&
        ibis_fix_find(&(IbisFault){ibis_report_snapshot(report), PATH, &findings[i]}, NULL))
      return &findings[i];
  return NULL;
}

static void
test_example(gconstpointer data) {
  const Example *example = data;
  g_autoptr(GBytes) text = form_of(example, "\\1");
  g_autoptr(GBytes) expected = form_of(example, "\\2");
  g_autoptr(IbisReport) report = check_bytes(text);
  const IbisFinding *finding = first_fixable(report, example->rule_id);
  g_autoptr(IbisRepair) batch = repair_rule(report, example->rule_id);
  g_autoptr(IbisRepair) single =
    finding ? ibis_repair_new_single(report, PATH, finding, NULL) : NULL;
  const IbisRepair *repair = example->way == SINGLY && single ? single : batch;
  g_autoptr(GBytes) saved = ibis_storage_serialize(ibis_report_snapshot(ibis_repair_after(repair)));

  g_assert_cmpuint(count_at_least(report, ibis_rules_find(example->rule_id), IBIS_SEVERITY_NOTE), >,
                   0);
  if (!g_bytes_equal(saved, expected) || (finding == NULL) != (example->way == NOT_OFFERED) ||
      (ibis_repair_count(batch, IBIS_STEP_DOUBTFUL) > 0) != (example->way == SINGLY) ||
      (ibis_repair_count(batch, IBIS_STEP_WITHHELD) > 0) != (example->way == WITHHELD) ||
      is_fixed_unasked(report, example->rule_id) != (example->way == SAFE))
    g_test_fail_printf("Wrong text, or made in the wrong way:\n%.*s", (int)g_bytes_get_size(saved),
                       (const char *)g_bytes_get_data(saved, NULL));
  check_repair_laws(report, PATH, TRUE);
}

static void
test_one_culprit_spares_the_batch(void) {
  g_autoptr(IbisSnapshot) snapshot = test_parse(
    PINS
    "1 a drivr\n2 b resistr\n3 c drivre\n[Model] driver\n[Model] resistor\nModel_type Series\n");
  g_autoptr(IbisReport) report = ibis_report_new(snapshot, PATH, NULL, NULL);
  g_autoptr(IbisRepair) repair = repair_rule(report, "model-undefined");
  guint n_steps;
  const IbisRepairStep *steps = ibis_repair_steps(repair, &n_steps);

  g_assert_cmpuint(n_steps, ==, 3);
  g_assert_cmpuint(ibis_repair_count(repair, IBIS_STEP_MADE), ==, 2);
  g_assert_cmpuint(steps[2].line, ==, 5);
  g_assert_cmpstr(steps[2].obstacle->id, ==, "pin-series-model");
}

/* Of 101 points on y = x², one must go. Its neighbours' chord passes 1 above it, which is 0.01% of
 * the 10000 that the curve spans. */
static void
test_thinning(void) {
  g_autoptr(GString) text = g_string_new(DRIVER);

  for (int x = 0; x <= 100; x++)
    g_string_append_printf(text, "%d %du NA NA\n", x, x * x);

  g_autoptr(IbisSnapshot) snapshot = test_parse(text->str);
  g_autoptr(IbisReport) report = ibis_report_new(snapshot, PATH, NULL, NULL);
  g_autoptr(IbisRepair) repair = repair_rule(report, "table-too-long");
  guint n_steps;
  const IbisRepairStep *step = ibis_repair_steps(repair, &n_steps);
  g_autofree char *remark = ibis_repair_step_remark(step);

  g_assert_cmpuint(step->old_table->n_rows, ==, 101);
  g_assert_cmpuint(step->new_table->n_rows, ==, 100);
  g_assert_true(g_regex_match_simple("at most 1.µA .* 0\\.01%", remark, 0, 0));
  g_assert_false(is_fixed_unasked(report, "table-too-long"));
}

static void
test_line_changes(void) {
  static const char signs[] = "=-+~";
  g_autoptr(IbisSnapshot) old = test_parse("a\nb\nc\nd\ne\nf\ng\n");
  g_autoptr(IbisSnapshot) new = test_parse("a\r\nB\nb2\nc\nd\ne\ng\nh");
  g_autoptr(GString) listing = g_string_new(NULL);
  guint n_unlisted;
  g_autoptr(GArray) changes = ibis_line_changes(old, new, 9, &n_unlisted);

  for (guint i = 0; i < changes->len; i++) {
    const IbisLineChange *change = &g_array_index(changes, IbisLineChange, i);

    g_string_append_printf(listing, "%c%u%s ", signs[change->kind], change->line, change->text);
  }
  g_assert_cmpstr(listing->str, ==, "=1a -2b +2B +3b2 =3c ~0 =5e -6f =7g ");
  g_assert_cmpuint(n_unlisted, ==, 1);
}

static void
test_every_fix_has_a_rule(void) {
  g_autoptr(GPtrArray) fixes = ibis_fixes_list(NULL);

  for (guint i = 0; i < fixes->len; i++)
    g_assert_nonnull(ibis_rules_find(((const IbisFix *)fixes->pdata[i])->rule_id));
}

static void
test_corpus(void) {
  g_autoptr(GPtrArray) paths = test_corpus_files(".ibs");

  for (guint i = 0; paths && i < paths->len; i++) {
    const char *path = paths->pdata[i];
    g_autoptr(IbisSnapshot) snapshot = ibis_open_file(path, NULL, NULL, NULL, NULL);
    g_autoptr(IbisReport) report = snapshot ? ibis_report_new(snapshot, path, NULL, NULL) : NULL;

    g_test_message("%s", path);
    if (report)
      check_repair_laws(report, path, FALSE);
  }
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(examples); i++) {
    g_autofree char *name = g_strdup_printf("/fixes/%s/%u", examples[i].rule_id, i);

    g_test_add_data_func(name, &examples[i], test_example);
  }
  g_test_add_func("/fixes/one-culprit-spares-the-batch", test_one_culprit_spares_the_batch);
  g_test_add_func("/fixes/thinning", test_thinning);
  g_test_add_func("/fixes/line-changes", test_line_changes);
  g_test_add_func("/fixes/every-fix-has-a-rule", test_every_fix_has_a_rule);
  g_test_add_func("/fixes/corpus", test_corpus);
  return g_test_run();
}

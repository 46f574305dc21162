/* Vendors' push-pull models, exported and simulated into the fixtures of their own waveforms.
 * "-m thorough" takes all three corners in place of typ. */
#include "format/model.h"
#include "sim/spice/bench.h"
#include "support/support.h"

#define MODELS_PER_FILE 10
#define REQUIRED_SHARE 0.95
#define GREATEST_RMS 0.02

static guint
count_children(const IbisNode *model, IbisKeywordId id) {
  guint count = 0;
  IBIS_FOR_EACH_CHILD (child, model)
    count += ibis_node_is(child, id);
  return count;
}

static GPtrArray *
list_candidates(const IbisSnapshot *snapshot) {
  GPtrArray *models = g_ptr_array_new();
  guint n_roots = 0;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);
  for (guint i = 0; i < n_roots; i++) {
    if (ibis_node_is(roots[i], IBIS_KW_MODEL) &&
        (ibis_model_traits(roots[i]) & IBIS_MODEL_DRIVES) == IBIS_MODEL_DRIVES &&
        count_children(roots[i], IBIS_KW_RISING_WAVEFORM) >= 2 &&
        count_children(roots[i], IBIS_KW_FALLING_WAVEFORM) >= 2)
      g_ptr_array_add(models, (gpointer)roots[i]);
  }
  return models;
}

/* Of the model's worst table. A run that fails counts as infinitely far off. */
static double
worst_deviation(const IbisSnapshot *snapshot, const IbisNode *model) {
  g_autoptr(GError) error = NULL;
  IbisBenchRequest request = ibis_bench_request(IBIS_BENCH_FIXTURES, snapshot, model);
  request.corner = g_test_thorough() ? IBIS_CORNER_NONE : IBIS_CORNER_TYP;
  g_autoptr(IbisBenchResult) result = ibis_bench_run(&request, NULL, &error);
  if (!result) {
    g_test_message("%s", error->message);
    return INFINITY;
  }
  g_assert_cmpuint(result->traces->len, >=, 4);
  double worst = NAN;
  for (guint i = 0; i < result->traces->len; i++)
    worst = fmax(worst, ((const IbisBenchTrace *)result->traces->pdata[i])->rms);
  return worst;
}

static void
test_own_fixtures(void) {
  g_autoptr(GPtrArray) files = test_corpus_files(".ibs");
  if (!files)
    return;
  g_autofree char *ngspice = g_find_program_in_path("ngspice");
  if (!ngspice) {
    g_test_skip("ngspice is not installed");
    return;
  }
  guint n_tried = 0;
  guint n_close = 0;
  for (guint i = 0; i < files->len; i++) {
    const char *path = files->pdata[i];
    if (!strstr(path, "/vendor/"))
      continue;
    g_autoptr(IbisSnapshot) snapshot = test_open(path);
    g_autoptr(GPtrArray) models = list_candidates(snapshot);
    guint count = MIN(models->len, MODELS_PER_FILE);
    for (guint pick = 0; pick < count; pick++) {
      const IbisNode *model = models->pdata[pick * models->len / count];
      double worst = worst_deviation(snapshot, model);
      g_test_message("%s %s: %.2f%%", strrchr(path, '/') + 1, IBIS_SHOW(ibis_node_name(model)),
                     100 * worst);
      n_tried++;
      n_close += worst <= GREATEST_RMS;
    }
  }
  g_test_message("%u of %u models are within the tolerance", n_close, n_tried);
  g_assert_cmpuint(n_tried, >, 0);
  g_assert_cmpfloat(n_close, >=, REQUIRED_SHARE * n_tried);
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/corpus/own-fixtures", test_own_fixtures);
  return g_test_run();
}

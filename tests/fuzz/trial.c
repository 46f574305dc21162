#include "trial.h"

#include <glib/gstdio.h>
#include <stdlib.h>

#include "check/fix/repair.h"
#include "document/storage.h"
#include "format/neighbours.h"
#include "format/open.h"

/* The linker puts the second in the place of the core's function, so that no name in an input leads
 * out of the private folder. */
char *locate_anywhere(const char *path, IbisText name) __asm__("__real_ibis_neighbours_locate");
char *locate_within(const char *path, IbisText name) __asm__("__wrap_ibis_neighbours_locate");

char *
locate_within(const char *path, IbisText name) {
  return name.data && memmem(name.data, name.length, "..", 2) ? NULL : locate_anywhere(path, name);
}

static void
remove_folder(void) {
  const char *folder = trial_prepare();
  g_autoptr(GDir) names = g_dir_open(folder, 0, NULL);

  for (const char *name; names && (name = g_dir_read_name(names));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);

    g_remove(path);
  }
  g_rmdir(folder);
}

static void
write_file(const char *path, IbisText text) {
  g_assert_true(g_file_set_contents_full(path, text.length ? text.data : "", (gssize)text.length,
                                         G_FILE_SET_CONTENTS_NONE, 0600, NULL));
}

static char *
make_folder(void) {
  static const char *const neighbours[] = {
    "tests/fixtures/every-keyword.ami",
    "tests/fixtures/balls/leads.pkg",
    "tests/check/cases/package-beside.pkg",
    "tests/check/cases/executable-rx.ami",
    "tests/cli/two-parts.ibs",
  };
  char *folder = g_dir_make_tmp("ibiscope-fuzz-XXXXXX", NULL);

  g_assert_nonnull(folder);
  for (gsize i = 0; i < G_N_ELEMENTS(neighbours); i++) {
    g_autofree char *source = g_build_filename(SOURCE_ROOT, neighbours[i], NULL);
    g_autofree char *copy = g_build_filename(folder, strrchr(source, '/'), NULL);
    g_autoptr(GBytes) bytes = ibis_storage_read(source, NULL, NULL, NULL, NULL);

    g_assert_nonnull(bytes);
    write_file(copy, ibis_text_of_bytes(bytes));
  }
  return folder;
}

const char *
trial_prepare(void) {
  /* Neither libFuzzer nor atexit() passes anything from one call to the next. */
  static char *folder;

  if (!folder) {
    g_log_set_always_fatal(G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
    folder = make_folder();
    g_assert_cmpint(atexit(remove_folder), ==, 0);
  }
  return folder;
}

void
trial_run(const guint8 *data, gsize size, gboolean is_thorough) {
  g_autoptr(GBytes) input = g_bytes_new(data, size);
  g_autoptr(GRand) random = g_rand_new_with_seed(g_bytes_hash(input));
  Trial trial = {input, ibis_text_of_bytes(input), trial_prepare(), random, is_thorough};

  if (size > 0)
    fuzz_target.run(&trial);
}

guint
trial_pick(Trial *trial, gsize count) {
  return (guint)g_rand_int_range(trial->random, 0, (gint32)count);
}

gboolean
trial_affords(Trial *trial, guint odds) {
  return trial_pick(trial, odds) == 0 || trial->is_thorough;
}

char *
trial_value(Trial *trial) {
  static const char *const awkward[] = {
    "",    " ",   "NA", "NC",    "0",  "-1", "1e308", "2.5nH",
    "1/0", "a b", "|",  "[End]", "\n", "µ",  "\"",    "%s",
  };
  gsize start = trial_pick(trial, trial->text.length);
  IbisText rest = {trial->text.data + start, trial->text.length - start};
  IbisText word = ibis_text_word(ibis_text_next_line(&rest), 1);

  if (word.data && trial_pick(trial, 3) > 0)
    return ibis_text_to_utf8(word);
  return g_strdup(awkward[trial_pick(trial, G_N_ELEMENTS(awkward))]);
}

void
trial_take_text(char *text) {
  g_assert_true(!text || g_utf8_validate(text, -1, NULL));
  g_free(text);
}

void
trial_take_bytes(GBytes *bytes) {
  g_clear_pointer(&bytes, g_bytes_unref);
}

GPtrArray *
trial_nodes(const IbisSnapshot *snapshot) {
  GPtrArray *nodes = g_ptr_array_new();

  for (guint i = 0; i < ibis_snapshot_n_sections(snapshot); i++)
    for (const IbisNode *node = ibis_snapshot_section(snapshot, i)->nodes; node;
         node = ibis_node_walk(node, NULL))
      g_ptr_array_add(nodes, (gpointer)node);
  return nodes;
}

static void
judge_findings(const IbisReport *report) {
  guint n_lines = ibis_snapshot_n_lines(ibis_report_snapshot(report));
  guint n_findings;
  const IbisFinding *findings = ibis_report_findings(report, &n_findings);

  for (guint i = 0; i < n_findings; i++) {
    g_assert_true(g_utf8_validate(findings[i].message, -1, NULL));
    g_assert_cmpuint(findings[i].line, >=, 1);
    g_assert_cmpuint(findings[i].line, <=, n_lines + 1);
    g_assert_true(findings[i].row < 0 || (guint)findings[i].row < findings[i].node->n_rows);
  }
}

static void
judge_repair(Trial *trial, IbisRepair *taken, const char *path) {
  g_autoptr(IbisRepair) repair = taken;
  guint n_steps;
  const IbisRepairStep *steps = ibis_repair_steps(repair, &n_steps);

  for (guint i = 0; i < n_steps; i++)
    trial_take_text(ibis_repair_step_remark(&steps[i]));
  if (ibis_repair_count(repair, IBIS_STEP_MADE) > 0)
    trial_judge_edit(trial, ibis_repair_before(repair),
                     ibis_report_snapshot(ibis_repair_after(repair)), path);
}

static void
fix(Trial *trial, IbisReport *report, const char *path) {
  g_autoptr(GPtrArray) fixable = g_ptr_array_new();
  guint n_findings;
  const IbisFinding *findings = ibis_report_findings(report, &n_findings);

  for (guint i = 0; i < n_findings; i++)
    if (ibis_fix_find(&(IbisFault){ibis_report_snapshot(report), path, &findings[i]}, NULL))
      g_ptr_array_add(fixable, (gpointer)&findings[i]);
  if (fixable->len == 0)
    return;
  if (trial_affords(trial, 4)) {
    const IbisFinding *finding = fixable->pdata[trial_pick(trial, fixable->len)];

    judge_repair(trial, ibis_repair_new_single(report, path, finding, NULL), path);
  }
  if (trial_affords(trial, 32)) {
    g_autoptr(GPtrArray) rules = ibis_rules_list();

    judge_repair(trial, ibis_repair_new(report, path, rules, NULL), path);
  }
}

static void
save(Trial *trial, const IbisSnapshot *snapshot, GBytes *file, const char *path) {
  g_autoptr(GBytes) serialized = ibis_storage_serialize(snapshot);

  g_assert_true(g_bytes_equal(serialized, file));
  if (!trial_affords(trial, 256))
    return;
  g_assert_true(ibis_storage_save(snapshot, path, NULL, NULL));

  g_autoptr(GBytes) saved = ibis_storage_read(path, NULL, NULL, NULL, NULL);

  g_assert_true(g_bytes_equal(saved, file));
}

IbisReport *
trial_file(Trial *trial, GBytes *file, const char *name) {
  g_autofree char *path = g_build_filename(trial->folder, name, NULL);
  g_autoptr(GError) error = NULL;
  g_autoptr(IbisSnapshot) snapshot = ibis_open_bytes(file, path, NULL, &error);

  g_assert_true(!snapshot != !error);
  if (!snapshot)
    return NULL;

  /* Most trials go without the folder, since reading the neighbours takes longer than the rest. */
  const char *place = trial_affords(trial, 4) ? path : NULL;

  if (place)
    write_file(path, ibis_text_of_bytes(file));

  IbisReport *report = ibis_report_new(snapshot, place, NULL, NULL);

  judge_findings(report);
  trial_show(trial, snapshot, place);
  trial_deliver(trial, report, place);
  fix(trial, report, place);
  trial_edit(trial, report, place);
  save(trial, snapshot, file, path);
  g_remove(path);
  return report;
}

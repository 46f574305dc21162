#include <glib/gi18n.h>

#include "check/fix/fix.h"
#include "cli/command.h"
#include "cli/json-writer.h"
#include "cli/lookup.h"
#include "document/parallel.h"
#include "format/archived.h"
#include "format/open.h"

typedef struct {
  char *path;
  GError *error; /* why it could not be checked */
  guint counts[IBIS_N_SEVERITIES];
  GString *output;
  gboolean is_done;
} CheckedFile;

typedef struct {
  gboolean as_json;
  gboolean with_notes;
  GPtrArray *ignored; /* of IbisRule, each once */
  CheckedFile *files;
  guint n_files;

  GMutex lock; /* guards the rest */
  IbisConsole *console;
  IbisJson json;
  guint n_printed;
  guint n_unreadable;
  guint totals[IBIS_N_SEVERITIES];
} Check;

static gboolean
is_shown(const Check *check, const IbisRule *rule, IbisSeverity severity) {
  if (severity == IBIS_SEVERITY_NOTE && !check->with_notes && !check->as_json)
    return FALSE;
  return !g_ptr_array_find(check->ignored, rule, NULL);
}

static guint
count_unlisted(const IbisReport *report, const IbisRule *rule, IbisSeverity severity) {
  guint count = ibis_report_count(report, rule, severity);
  return count > IBIS_MAX_LISTED ? count - IBIS_MAX_LISTED : 0;
}

static guint
count_unlisted_of_rule(const Check *check, const IbisReport *report, const IbisRule *rule) {
  guint unlisted = 0;
  for (IbisSeverity severity = 0; severity < IBIS_N_SEVERITIES; severity++)
    if (is_shown(check, rule, severity))
      unlisted += count_unlisted(report, rule, severity);
  return unlisted;
}

static void
append_summary(const Check *check, GString *output, const char *subject,
               const guint counts[IBIS_N_SEVERITIES]) {
  guint n_errors = counts[IBIS_SEVERITY_ERROR];
  guint n_warnings = counts[IBIS_SEVERITY_WARNING];
  guint n_notes = counts[IBIS_SEVERITY_NOTE];
  g_autofree char *errors = g_strdup_printf(ngettext("%u error", "%u errors", n_errors), n_errors);
  g_autofree char *warnings =
    g_strdup_printf(ngettext("%u warning", "%u warnings", n_warnings), n_warnings);
  g_autofree char *notes =
    n_notes > 0 && !check->with_notes
      ? g_strdup_printf(
          ngettext("%u note (--notes shows it)", "%u notes (--notes shows them)", n_notes), n_notes)
      : g_strdup_printf(ngettext("%u note", "%u notes", n_notes), n_notes);
  /* Translators: a file's name, then its counts of errors, warnings and notes. */
  ibis_append_line(output, _("%s: %s, %s, %s"), subject, errors, warnings, notes);
}

static void
write_text(const Check *check, CheckedFile *file, const IbisReport *report) {
  guint n_findings = 0;
  const IbisFinding *findings = ibis_report_findings(report, &n_findings);
  for (guint i = 0; i < n_findings; i++) {
    const IbisFinding *finding = &findings[i];
    if (is_shown(check, finding->rule, finding->severity))
      ibis_append_line(file->output, "%s:%u:%u: %s: %s [%s]", file->path, finding->line,
                       finding->column, ibis_severity_name(finding->severity), finding->message,
                       finding->rule->id);
  }

  g_autoptr(GPtrArray) rules = ibis_rules_list();
  for (guint i = 0; i < rules->len; i++) {
    const IbisRule *rule = rules->pdata[i];
    guint unlisted = count_unlisted_of_rule(check, report, rule);
    if (unlisted > 0)
      ibis_append_line(file->output,
                       ngettext("%s: %u more finding of %s is counted but not listed.",
                                "%s: %u more findings of %s are counted but not listed.", unlisted),
                       file->path, unlisted, rule->id);
  }
  append_summary(check, file->output, file->path, file->counts);
}

static void
write_diagnostic(IbisJson *json, const IbisFinding *finding, gboolean is_fixable) {
  ibis_json_new_line(json);
  ibis_json_open(json, '{');
  ibis_json_string(ibis_json_key(json, "rule"), finding->rule->id);
  ibis_json_string(ibis_json_key(json, "severity"), ibis_severity_name(finding->severity));
  ibis_json_count(ibis_json_key(json, "line"), finding->line);
  ibis_json_count(ibis_json_key(json, "column"), finding->column);
  ibis_json_text(ibis_json_key(json, "model"), ibis_finding_model(finding));
  ibis_json_string(ibis_json_key(json, "corner"), ibis_corner_name(finding->corner));
  ibis_json_string(ibis_json_key(json, "message"), finding->message);
  ibis_json_literal(ibis_json_key(json, "fixable"), is_fixable ? "true" : "false");
  ibis_json_close(json, '}');
}

/* @report is NULL for a file that could not be checked. */
static void
write_json(const Check *check, CheckedFile *file, const IbisReport *report) {
  static const char *const count_keys[] = {"notes", "warnings", "errors"};
  IbisJson json = {file->output, .depth = 2};

  ibis_json_open(&json, '{');
  ibis_json_string(ibis_json_key(&json, "path"), file->path);
  if (!report)
    ibis_json_string(ibis_json_key(&json, "failure"), file->error->message);
  for (int severity = IBIS_SEVERITY_ERROR; severity >= IBIS_SEVERITY_NOTE; severity--) {
    ibis_json_key(&json, count_keys[severity]);
    if (report)
      ibis_json_count(&json, file->counts[severity]);
    else
      ibis_json_literal(&json, "null");
  }

  guint unlisted = file->counts[IBIS_SEVERITY_ERROR] + file->counts[IBIS_SEVERITY_WARNING] +
                   file->counts[IBIS_SEVERITY_NOTE];
  guint n_findings = 0;
  const IbisFinding *findings = report ? ibis_report_findings(report, &n_findings) : NULL;
  ibis_json_open(ibis_json_key(&json, "diagnostics"), '[');
  for (guint i = 0; i < n_findings; i++) {
    if (is_shown(check, findings[i].rule, findings[i].severity)) {
      IbisFault fault = {ibis_report_snapshot(report), file->path, &findings[i]};
      write_diagnostic(&json, &findings[i], ibis_fix_find(&fault, NULL) != NULL);
      unlisted--;
    }
  }
  ibis_json_close(&json, ']');
  ibis_json_count(ibis_json_key(&json, "unlisted"), unlisted);
  ibis_json_close(&json, '}');
}

static void
examine(const Check *check, CheckedFile *file) {
  g_autoptr(IbisSnapshot) snapshot =
    file->error ? NULL : ibis_open_file(file->path, NULL, NULL, NULL, &file->error);
  g_autoptr(IbisReport) report =
    snapshot ? ibis_report_new(snapshot, file->path, NULL, NULL) : NULL;
  for (IbisSeverity severity = 0; report && severity < IBIS_N_SEVERITIES; severity++) {
    file->counts[severity] = ibis_report_count(report, NULL, severity);
    for (guint i = 0; i < check->ignored->len; i++)
      file->counts[severity] -= ibis_report_count(report, check->ignored->pdata[i], severity);
  }

  file->output = g_string_new(NULL);
  if (check->as_json)
    write_json(check, file, report);
  else if (report)
    write_text(check, file, report);
}

static void
print_file(Check *check, CheckedFile *file) {
  if (file->error) {
    ibis_console_complain(check->console, "%s: %s", file->path, file->error->message);
    check->n_unreadable++;
    g_clear_error(&file->error);
  }
  if (check->as_json) {
    ibis_json_new_line(&check->json);
    ibis_json_literal(&check->json, file->output->str);
  }
  ibis_console_drain(check->console, check->as_json ? check->json.text : file->output);
  ibis_console_flush(check->console);
  g_string_free(g_steal_pointer(&file->output), TRUE);
  g_clear_pointer(&file->path, g_free);
  for (IbisSeverity severity = 0; severity < IBIS_N_SEVERITIES; severity++)
    check->totals[severity] += file->counts[severity];
}

/* Each file is printed as soon as all before it have been, by whichever thread ends last. */
static void
check_file(guint index, gpointer user_data) {
  Check *check = user_data;
  examine(check, &check->files[index]);

  g_mutex_lock(&check->lock);
  check->files[index].is_done = TRUE;
  while (check->n_printed < check->n_files && check->files[check->n_printed].is_done)
    print_file(check, &check->files[check->n_printed++]);
  g_mutex_unlock(&check->lock);
}

static void
append_totals(const Check *check, GString *output) {
  guint n_checked = check->n_files - check->n_unreadable;
  g_autofree char *subject =
    check->n_unreadable > 0
      ? g_strdup_printf(ngettext("%u of %u file checked", "%u of %u files checked", check->n_files),
                        n_checked, check->n_files)
      : g_strdup_printf(ngettext("%u file checked", "%u files checked", n_checked), n_checked);
  append_summary(check, output, subject, check->totals);
}

/* An archive stands for its models. */
static void
add_operand(GArray *files, const char *path) {
  GError *error = NULL;
  g_autoptr(GArray) models =
    ibis_is_archive(path) ? ibis_archived_models(path, NULL, NULL, &error) : NULL;
  if (!models)
    g_array_append_vals(files, &(CheckedFile){g_strdup(path), error}, 1);
  for (guint i = 0; models && i < models->len; i++) {
    const char *member = g_array_index(models, IbisMember, i).path;
    if (ibis_grammar_of_name(member))
      g_array_append_vals(files, &(CheckedFile){g_strdup(member)}, 1);
    else
      add_operand(files, member); /* an archive that cannot be read, to learn why */
  }
}

static void
check_files(Check *check, GStrv paths) {
  g_autoptr(GString) output = g_string_new(NULL);
  check->json.text = output;
  g_autoptr(GArray) files = g_array_new(FALSE, FALSE, sizeof(CheckedFile));
  for (guint i = 0; paths[i]; i++)
    add_operand(files, paths[i]);
  check->n_files = files->len;
  check->files = &g_array_index(files, CheckedFile, 0);

  if (check->as_json) {
    ibis_json_open(&check->json, '{');
    ibis_json_count(ibis_json_key(&check->json, "schema"), IBIS_JSON_SCHEMA);
    ibis_json_open(ibis_json_key(&check->json, "files"), '[');
  }
  g_mutex_init(&check->lock);
  /* Reading even a small file repays a thread. */
  ibis_parallel_for(check->n_files, G_MAXSIZE, check_file, check);
  g_mutex_clear(&check->lock);
  if (check->as_json) {
    ibis_json_close(&check->json, ']');
    ibis_json_close(&check->json, '}');
  } else if (check->n_files > 1) {
    append_totals(check, output);
  }
  ibis_console_drain(check->console, output);
}

static IbisExit
run(IbisCall *call, GError **error) {
  g_auto(GStrv) ignored_ids = NULL;
  g_autoptr(GPtrArray) ignored = g_ptr_array_new();
  Check check = {.console = call->console, .ignored = ignored};
  const GOptionEntry options[] = {
    {"json", 0, 0, G_OPTION_ARG_NONE, &check.as_json, N_("Print JSON, notes included")},
    {"notes", 0, 0, G_OPTION_ARG_NONE, &check.with_notes, N_("List the notes too")},
    {"ignore", 0, 0, IBIS_OPTION_TEXTS, &ignored_ids,
     N_("Neither list nor count this rule; may be repeated"), N_("RULE")},
    {NULL},
  };
  if (!ibis_call_parse(call, options, error))
    return IBIS_EXIT_TROUBLE;
  for (guint i = 0; ignored_ids && ignored_ids[i]; i++) {
    const IbisRule *rule = ibis_lookup_rule(ignored_ids[i], error);
    if (!rule)
      return IBIS_EXIT_TROUBLE;
    if (!g_ptr_array_find(ignored, rule, NULL))
      g_ptr_array_add(ignored, (gpointer)rule);
  }

  check_files(&check, call->operands);
  if (check.n_unreadable > 0)
    return IBIS_EXIT_TROUBLE;
  return check.totals[IBIS_SEVERITY_ERROR] > 0 ? IBIS_EXIT_FINDINGS : IBIS_EXIT_OK;
}

const IbisCommand ibis_check_command = {
  .name = "check",
  .synopsis = "FILE…",
  .summary = N_("Check files, or the models in zip archives, and list their problems."),
  .min_operands = 1,
  .max_operands = G_MAXUINT,
  .run = run,
};

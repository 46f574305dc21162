#include <glib/gi18n.h>

#include "check/fix/repair.h"
#include "cli/command.h"
#include "cli/lookup.h"
#include "document/error.h"
#include "document/storage.h"
#include "format/keywords.h"

typedef struct {
  GStrv rule_ids;
  char *line_option;
  char *output;
  gboolean in_place;
  GPtrArray *rules; /* NULL for the safe fixes */
  guint line;       /* 0 for all */
  const char *source;
  const char *target;
} Request;

typedef struct {
  IbisReport *report; /* on the text so far, under the target's name */
  GString *listing;
  guint n_made;
} Progress;

static void
request_clear(Request *request) {
  g_strfreev(request->rule_ids);
  g_free(request->line_option);
  g_free(request->output);
  g_clear_pointer(&request->rules, g_ptr_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

static gboolean
add_rule(Request *request, const char *id, GError **error) {
  const IbisRule *rule = ibis_lookup_rule(id, error);
  if (!rule)
    return FALSE;
  g_autoptr(GPtrArray) fixes = ibis_fixes_list(rule);
  if (fixes->len == 0)
    return ibis_usage_error(error, _("The rule %s has no fix."), rule->id);
  if (!request->rules)
    request->rules = g_ptr_array_new();
  g_ptr_array_add(request->rules, (gpointer)rule);
  return TRUE;
}

static gboolean
parse_request(IbisCall *call, Request *request, GError **error) {
  const GOptionEntry options[] = {
    {"rule", 0, 0, IBIS_OPTION_TEXTS, &request->rule_ids,
     N_("Fix this rule’s findings instead of making the safe fixes; may be repeated"), N_("RULE")},
    {"line", 0, 0, IBIS_OPTION_TEXT, &request->line_option,
     N_("With --rule, fix one finding on this line, even by a guess"), N_("N")},
    {"output", 'o', 0, IBIS_OPTION_TEXT, &request->output, N_("The file to write"), N_("OUT")},
    {"in-place", 0, 0, G_OPTION_ARG_NONE, &request->in_place, N_("Change FILE itself")},
    {NULL},
  };
  if (!ibis_call_parse(call, options, error))
    return FALSE;
  if ((request->output != NULL) == request->in_place)
    return ibis_usage_error(error, _("Give either -o OUT or --in-place."));
  request->source = call->operands[0];
  request->target = request->in_place ? request->source : request->output;
  for (GStrv id = request->rule_ids; id && *id; id++)
    if (!add_rule(request, *id, error))
      return FALSE;
  if (request->line_option && !request->rules)
    return ibis_usage_error(error, _("--line needs --rule."));
  return !request->line_option ||
         ibis_parse_line_option(request->line_option, &request->line, error);
}

/* A line that is still to be dealt with is one of the file that is written. */
static void
list_step(GString *listing, const Request *request, const IbisRepairStep *step) {
  g_autofree char *remark = ibis_repair_step_remark(step);
  gboolean is_made = step->outcome == IBIS_STEP_MADE;
  ibis_append_line(listing, "%s:%u: %s: %s.%s%s [%s]", is_made ? request->source : request->target,
                   step->line, is_made ? "fixed" : "skipped", _(step->fix->title),
                   remark ? " " : "", remark ? remark : "", step->fix->rule_id);
}

static void
take_repair(Progress *progress, const Request *request, const IbisRepair *repair) {
  guint n_steps = 0;
  const IbisRepairStep *steps = ibis_repair_steps(repair, &n_steps);
  for (guint i = 0; i < n_steps; i++)
    list_step(progress->listing, request, &steps[i]);
  progress->n_made += ibis_repair_count(repair, IBIS_STEP_MADE);
  ibis_report_unref(progress->report);
  progress->report = ibis_report_ref(ibis_repair_after(repair));
}

/* A [File Name] that was right stays right, whichever rules were named. */
static void
follow_name(Progress *progress, const Request *request) {
  const IbisNode *node =
    ibis_snapshot_first(ibis_report_snapshot(progress->report), IBIS_KW_FILE_NAME);
  const IbisRule *mismatch = ibis_rules_find("file-name-mismatch");
  g_autofree char *name = g_path_get_basename(request->source);
  if (!request->rules || !node || !ibis_text_equal(node->argument, ibis_text(name)))
    return;
  g_autoptr(GPtrArray) rules = g_ptr_array_new();
  g_ptr_array_add(rules, (gpointer)mismatch);
  g_autoptr(IbisRepair) repair = ibis_repair_new(progress->report, request->target, rules, NULL);
  take_repair(progress, request, repair);
}

static IbisRepair *
repair_line(IbisReport *report, const Request *request, GError **error) {
  guint n_findings = 0;
  const IbisFinding *findings = ibis_report_findings(report, &n_findings);
  for (guint i = 0; i < n_findings; i++)
    if (findings[i].line == request->line &&
        g_ptr_array_find(request->rules, findings[i].rule, NULL) &&
        ibis_fix_find(&(IbisFault){ibis_report_snapshot(report), request->target, &findings[i]},
                      NULL))
      return ibis_repair_new_single(report, request->target, &findings[i], NULL);
  g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND,
              _("Line %u has no such finding that can be fixed."), request->line);
  return NULL;
}

static void
append_summary(const Progress *progress, const char *path) {
  guint n_errors = ibis_report_count(progress->report, NULL, IBIS_SEVERITY_ERROR);
  guint n_warnings = ibis_report_count(progress->report, NULL, IBIS_SEVERITY_WARNING);
  g_autofree char *fixes =
    g_strdup_printf(ngettext("%u fix", "%u fixes", progress->n_made), progress->n_made);
  g_autofree char *errors = g_strdup_printf(ngettext("%u error", "%u errors", n_errors), n_errors);
  g_autofree char *warnings =
    g_strdup_printf(ngettext("%u warning", "%u warnings", n_warnings), n_warnings);
  /* Translators: a file's name, then its counts of fixes, errors and warnings. */
  ibis_append_line(progress->listing, _("%s: %s made, %s and %s left"), path, fixes, errors,
                   warnings);
}

static IbisExit
fix_file(IbisConsole *console, const Request *request, Progress *progress, GError **error) {
  g_autoptr(IbisRepair) repair =
    request->line ? repair_line(progress->report, request, error)
                  : ibis_repair_new(progress->report, request->target, request->rules, NULL);
  if (!repair)
    return IBIS_EXIT_TROUBLE;
  take_repair(progress, request, repair);
  follow_name(progress, request);
  if ((progress->n_made > 0 || !request->in_place) &&
      !ibis_storage_save(ibis_report_snapshot(progress->report), request->target, NULL, error)) {
    g_prefix_error(error, "%s: ", request->target);
    return IBIS_EXIT_TROUBLE;
  }
  append_summary(progress, request->target);
  ibis_console_drain(console, progress->listing);
  return ibis_report_count(progress->report, NULL, IBIS_SEVERITY_ERROR) > 0 ? IBIS_EXIT_FINDINGS
                                                                            : IBIS_EXIT_OK;
}

static IbisExit
run(IbisCall *call, GError **error) {
  g_auto(Request) request = {0};
  if (!parse_request(call, &request, error))
    return IBIS_EXIT_TROUBLE;
  g_autoptr(IbisSnapshot) snapshot = ibis_open_operand(request.source, error);
  if (!snapshot)
    return IBIS_EXIT_TROUBLE;

  g_autoptr(GString) listing = g_string_new(NULL);
  Progress progress = {ibis_report_new(snapshot, request.target, NULL, NULL), listing};
  IbisExit status = fix_file(call->console, &request, &progress, error);
  ibis_report_unref(progress.report);
  return status;
}

const IbisCommand ibis_fix_command = {
  .name = "fix",
  .synopsis = "FILE [--rule RULE]... (-o OUT | --in-place)",
  .summary = N_("Make the safe fixes, or those named, and list them."),
  .min_operands = 1,
  .max_operands = 1,
  .run = run,
};

#include <glib/gi18n.h>

#include "analysis/diff.h"
#include "cli/command.h"
#include "cli/json-writer.h"

static void
write_line(IbisJson *json, const char *key, guint line) {
  ibis_json_number(ibis_json_key(json, key), line ? (double)line : (double)NAN);
}

static void
write_change(IbisJson *json, const IbisChange *change) {
  static const char *const subjects[] = {"keyword", "pin", "parameter", "curve"};
  static const char *const kinds[] = {"added", "removed", "changed"};
  const IbisNode *node = change->new_place.node ? change->new_place.node : change->old_place.node;

  ibis_json_new_line(json);
  ibis_json_open(json, '{');
  ibis_json_string(ibis_json_key(json, "subject"), subjects[change->subject]);
  ibis_json_string(ibis_json_key(json, "kind"), kinds[change->kind]);
  ibis_json_text(ibis_json_key(json, "section"), ibis_node_name(ibis_node_root(node)));
  ibis_json_text(ibis_json_key(json, "keyword"), ibis_node_keyword_name(node));
  ibis_json_string(ibis_json_key(json, "name"), change->name);
  ibis_json_string(ibis_json_key(json, "column"), change->column);
  ibis_json_string(ibis_json_key(json, "old"), change->old_value);
  ibis_json_string(ibis_json_key(json, "new"), change->new_value);
  write_line(json, "old_line", change->old_line);
  write_line(json, "new_line", change->new_line);
  if (change->subject == IBIS_CHANGE_OF_CURVE) {
    ibis_json_string(ibis_json_key(json, "corner"), ibis_corner_name(change->corner));
    ibis_json_number(ibis_json_key(json, "largest"), change->deviation.largest);
    ibis_json_number(ibis_json_key(json, "at"), change->deviation.at);
    ibis_json_number(ibis_json_key(json, "rms"), change->deviation.rms);
    ibis_json_number(ibis_json_key(json, "relative"), change->deviation.relative);
  }
  ibis_json_string(ibis_json_key(json, "message"), change->summary);
  ibis_json_close(json, '}');
}

static void
print_json(const IbisCall *call, const GArray *changes) {
  g_autoptr(GString) output = g_string_new(NULL);
  IbisJson json = {output};

  ibis_json_open(&json, '{');
  ibis_json_count(ibis_json_key(&json, "schema"), IBIS_JSON_SCHEMA);
  ibis_json_string(ibis_json_key(&json, "old"), call->operands[0]);
  ibis_json_string(ibis_json_key(&json, "new"), call->operands[1]);
  ibis_json_open(ibis_json_key(&json, "changes"), '[');
  for (guint i = 0; i < changes->len; i++)
    write_change(&json, &g_array_index(changes, IbisChange, i));
  ibis_json_close(&json, ']');
  ibis_json_close(&json, '}');
  g_string_append_c(output, '\n');
  ibis_console_drain(call->console, output);
}

static void
print_text(const IbisCall *call, const GArray *changes) {
  for (guint i = 0; i < changes->len; i++) {
    const IbisChange *change = &g_array_index(changes, IbisChange, i);

    ibis_console_print(call->console, "%s:%u: %s: %s", call->operands[change->new_line ? 1 : 0],
                       change->new_line ? change->new_line : change->old_line, change->where,
                       change->summary);
  }
  if (changes->len > 0)
    ibis_console_print(call->console, ngettext("%u difference", "%u differences", changes->len),
                       changes->len);
  else
    ibis_console_print(call->console, "%s", _("No differences"));
}

static IbisExit
run(IbisCall *call, GError **error) {
  gboolean as_json = FALSE;
  const GOptionEntry options[] = {{"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print JSON")},
                                  {0}};

  if (!ibis_call_parse(call, options, error))
    return IBIS_EXIT_TROUBLE;

  g_autoptr(IbisSnapshot) old = ibis_open_operand(call->operands[0], error);
  g_autoptr(IbisSnapshot) new = old ? ibis_open_operand(call->operands[1], error) : NULL;

  if (!new)
    return IBIS_EXIT_TROUBLE;

  g_autoptr(GArray) changes = ibis_diff(old, new, NULL);

  (as_json ? print_json : print_text)(call, changes);
  return changes->len > 0 ? IBIS_EXIT_FINDINGS : IBIS_EXIT_OK;
}

const IbisCommand ibis_diff_command = {
  .name = "diff",
  .synopsis = "OLD NEW",
  .summary = N_("List the pins, parameters and curves that differ between two files."),
  .min_operands = 2,
  .max_operands = 2,
  .run = run,
};

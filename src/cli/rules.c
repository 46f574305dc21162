#include <glib/gi18n.h>

#include "cli/command.h"
#include "cli/lookup.h"

#define PARAGRAPH_WIDTH 79

static void
list_rules(IbisConsole *console) {
  g_autoptr(GPtrArray) rules = ibis_rules_list();
  int id_width = 0;
  for (guint i = 0; i < rules->len; i++)
    id_width = MAX(id_width, (int)strlen(((const IbisRule *)rules->pdata[i])->id));
  for (guint i = 0; i < rules->len; i++) {
    const IbisRule *rule = rules->pdata[i];
    ibis_console_print(console, "%-*s  %-7s  %s", id_width, rule->id,
                       ibis_severity_name(rule->severity), _(rule->summary));
  }
}

static void
append_paragraph(GString *output, const char *paragraph) {
  IbisText rest = ibis_text(paragraph);
  glong column = 0;
  for (IbisText word = ibis_text_next_word(&rest); word.data; word = ibis_text_next_word(&rest)) {
    glong width = g_utf8_strlen(word.data, (gssize)word.length);
    if (column > 0) {
      gboolean fits = column + 1 + width <= PARAGRAPH_WIDTH;
      g_string_append_c(output, fits ? ' ' : '\n');
      column = fits ? column + 1 : 0;
    }
    g_string_append_len(output, word.data, (gssize)word.length);
    column += width;
  }
  g_string_append_c(output, '\n');
}

static void
explain_rule(IbisConsole *console, const IbisRule *rule) {
  g_autoptr(GString) output = g_string_new(NULL);
  ibis_append_line(output, "%s (%s): %s", rule->id, ibis_severity_name(rule->severity),
                   _(rule->summary));
  g_string_append_c(output, '\n');
  append_paragraph(output, _(rule->explanation));
  if (rule->section) {
    g_string_append_c(output, '\n');
    ibis_append_line(output, _("IBIS 5.0 specification, section %s"), rule->section);
  }
  ibis_console_drain(console, output);
}

static IbisExit
run(IbisCall *call, GError **error) {
  if (!ibis_call_parse(call, NULL, error))
    return IBIS_EXIT_TROUBLE;
  if (!call->operands[0]) {
    list_rules(call->console);
    return IBIS_EXIT_OK;
  }
  const IbisRule *rule = ibis_lookup_rule(call->operands[0], error);
  if (!rule)
    return IBIS_EXIT_TROUBLE;
  explain_rule(call->console, rule);
  return IBIS_EXIT_OK;
}

const IbisCommand ibis_rules_command = {
  .name = "rules",
  .synopsis = "[RULE]",
  .summary = N_("List the rules, or explain one."),
  .max_operands = 1,
  .run = run,
};

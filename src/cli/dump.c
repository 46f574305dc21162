#include <glib/gi18n.h>

#include "cli/command.h"
#include "cli/dump-ami.h"
#include "cli/json-writer.h"
#include "document/text-map.h"
#include "format/table-export.h"

#define DRAIN_SIZE ((gsize)64 * 1024)

typedef struct {
  const IbisSnapshot *snapshot;
  IbisConsole *console;
  IbisJson json;
} Dump;

/* Starts a line, and passes on those before it once they are worth a write. */
static void
new_line(Dump *dump) {
  if (dump->json.text->len >= DRAIN_SIZE)
    ibis_console_drain(dump->console, dump->json.text);
  ibis_json_new_line(&dump->json);
}

static void
write_datum(IbisJson *json, IbisDatum datum) {
  if (datum.kind == IBIS_DATUM_NUMBER)
    ibis_json_number(json, datum.number);
  else
    ibis_json_text(json, datum.text);
}

static void
write_words(IbisJson *json, IbisText rest) {
  ibis_json_open(json, '[');
  for (IbisText word = ibis_text_next_word(&rest); word.data; word = ibis_text_next_word(&rest))
    ibis_json_text(json, word);
  ibis_json_close(json, ']');
}

/* The parser's values count first, since it forgives spacing that a plain split would not. */
static void
write_numbers(IbisJson *json, const IbisField *field, const double *values, IbisText text) {
  guint count = field->type == IBIS_VALUE_CORNERS ? IBIS_N_CORNERS : 1;
  ibis_json_open(json, '[');
  for (guint i = 0; i < count; i++) {
    if (isnan(values[i]))
      write_datum(json, ibis_field_datum(field, ibis_text_word(text, i)));
    else
      ibis_json_number(json, values[i]);
  }
  ibis_json_close(json, ']');
}

static void
write_ratios(IbisJson *json, const IbisParam *param) {
  ibis_json_open(json, '[');
  IBIS_FOR_EACH_CORNER (corner) {
    if (isnan(param->value[corner])) {
      ibis_json_literal(json, "null");
      continue;
    }
    ibis_json_open(json, '[');
    ibis_json_number(json, param->value[corner]);
    ibis_json_number(json, param->divisor[corner]);
    ibis_json_close(json, ']');
  }
  ibis_json_close(json, ']');
}

static void
write_param(IbisJson *json, const IbisParam *param) {
  switch (param->field ? param->field->type : IBIS_VALUE_WORDS) {
  case IBIS_VALUE_INTEGER:
  case IBIS_VALUE_NUMBER:
  case IBIS_VALUE_CORNERS:
    write_numbers(json, param->field, param->value, param->text);
    break;
  case IBIS_VALUE_RATIOS:
    write_ratios(json, param);
    break;
  case IBIS_VALUE_TEXT:
    ibis_json_open(json, '[');
    ibis_json_text(json, param->text);
    ibis_json_close(json, ']');
    break;
  default:
    write_words(json, param->text);
  }
}

static void
write_repeated_param(IbisJson *json, const IbisNode *node, const IbisField *field) {
  ibis_json_open(json, '[');
  for (guint i = 0; i < node->n_params; i++)
    if (node->params[i].field == field)
      write_param(json, &node->params[i]);
  ibis_json_close(json, ']');
}

static void
write_params(IbisJson *json, const IbisNode *node) {
  g_autoptr(IbisTextMap) written = ibis_text_map_new();
  ibis_json_open(json, '{');
  for (guint i = 0; i < node->n_params; i++) {
    const IbisParam *param = &node->params[i];
    IbisText name = param->field ? ibis_text(param->field->name) : param->name;
    if (!ibis_text_map_add(written, name, 0))
      continue;
    g_autofree char *key = ibis_text_to_utf8(name);
    ibis_json_key(json, key);
    if (param->field && (param->field->flags & IBIS_FIELD_REPEATABLE))
      write_repeated_param(json, node, param->field);
    else
      write_param(json, param);
  }
  ibis_json_close(json, '}');
}

static void
write_table(Dump *dump, const IbisNode *table) {
  IbisJson *json = &dump->json;
  guint n_columns = ibis_keyword_n_columns(table->keyword);
  ibis_json_open(ibis_json_key(json, "columns"), '[');
  for (guint column = 0; column < n_columns; column++)
    ibis_json_string(json, table->keyword->columns[column].name);
  ibis_json_close(json, ']');

  ibis_json_open(ibis_json_key(json, "rows"), '[');
  for (guint row = 0; row < table->n_rows; row++) {
    new_line(dump);
    ibis_json_open(json, '[');
    for (guint column = 0; column < n_columns; column++)
      write_datum(json, ibis_table_datum(table, row, column));
    ibis_json_close(json, ']');
  }
  ibis_json_close(json, ']');
}

static void
write_body(Dump *dump, const IbisNode *node) {
  IbisJson *json = &dump->json;
  if (ibis_table_can_export(node)) {
    write_table(dump, node);
  } else if (node->keyword->body == IBIS_BODY_TEXT) {
    g_autofree char *text = ibis_node_free_text(node);
    ibis_json_string(ibis_json_key(json, "text"), text);
  } else if (node->n_rows > 0) {
    ibis_json_open(ibis_json_key(json, "rows"), '[');
    for (guint row = 0; row < node->n_rows; row++) {
      new_line(dump);
      write_words(json, ibis_node_row(node, row));
    }
    ibis_json_close(json, ']');
  }
}

static void
write_node(Dump *dump, const IbisNode *node) {
  IbisJson *json = &dump->json;
  const IbisField *argument = &node->keyword->argument;

  new_line(dump);
  ibis_json_open(json, '{');
  ibis_json_text(ibis_json_key(json, "keyword"), ibis_node_keyword_name(node));
  ibis_json_text(ibis_json_key(json, "argument"),
                 node->argument.data ? node->argument : ibis_text(""));
  ibis_json_count(ibis_json_key(json, "line"), ibis_snapshot_node_line(dump->snapshot, node));
  if (argument->type == IBIS_VALUE_CORNERS)
    write_numbers(ibis_json_key(json, "values"), argument, node->value, node->argument);
  if (node->keyword->params || node->n_params > 0)
    write_params(ibis_json_key(json, "params"), node);
  if (ibis_ami_entry(node))
    ibis_dump_ami_entry(json, ibis_ami_entry(node));
  write_body(dump, node);
  ibis_json_open(ibis_json_key(json, "children"), '[');
  IBIS_FOR_EACH_CHILD (child, node)
    write_node(dump, child);
  ibis_json_close(json, ']');
  ibis_json_close(json, '}');
}

static IbisExit
run(IbisCall *call, GError **error) {
  if (!ibis_call_parse(call, NULL, error))
    return IBIS_EXIT_TROUBLE;
  g_autoptr(IbisSnapshot) snapshot = ibis_open_operand(call->operands[0], error);
  if (!snapshot)
    return IBIS_EXIT_TROUBLE;

  g_autoptr(GString) output = g_string_new(NULL);
  Dump dump = {snapshot, call->console, {output}};
  IbisJson *json = &dump.json;
  ibis_json_open(json, '{');
  ibis_json_count(ibis_json_key(json, "schema"), IBIS_JSON_SCHEMA);
  ibis_json_string(ibis_json_key(json, "format"), ibis_snapshot_grammar(snapshot)->format);
  ibis_json_open(ibis_json_key(json, "nodes"), '[');
  guint n_roots = 0;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);
  for (guint i = 0; i < n_roots && call->console->write_errno == 0; i++)
    write_node(&dump, roots[i]);
  ibis_json_close(json, ']');
  ibis_json_close(json, '}');
  ibis_console_drain(call->console, output);
  return IBIS_EXIT_OK;
}

const IbisCommand ibis_dump_command = {
  .name = "dump",
  .synopsis = "FILE",
  .summary = N_("Print the keyword tree as JSON."),
  .min_operands = 1,
  .max_operands = 1,
  .prints_data = TRUE,
  .run = run,
};

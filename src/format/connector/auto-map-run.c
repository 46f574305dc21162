#include <glib/gi18n.h>

#include "format/connector/auto-map-private.h"

/* Steps and characters formatted, over all pins. It keeps the worst program to about a second. */
#define MAX_WORK 50000000

typedef struct {
  IbisAutoMapValue value;
  guint set_in_run; /* so that no run need clear what the last one left */
  IbisAutoMapPlace set_at;
} Variable;

typedef struct {
  const IbisAutoMap *map;
  Variable *variables;
  IbisAutoMapValue *stack;
  guint height;
  guint next_step;
  guint run; /* from 1 */
  guint64 work;
  GString *formatted;
  GStringChunk *scratch; /* the strings of this run */
  GHashTable *seen;      /* from a pin's name to its IbisAutoMapPin */
  IbisAutoMapPins *result;
  IbisAutoMapFault *fault;
} Machine;

static gboolean
push(Machine *machine, const char *string, gint32 integer) {
  machine->stack[machine->height++] = (IbisAutoMapValue){string, integer};
  return TRUE;
}

static gboolean
pop_integer(Machine *machine, const IbisStep *step, gint64 *integer) {
  IbisAutoMapValue value = machine->stack[--machine->height];

  *integer = value.integer;
  return !value.string ||
         ibis_auto_map_fail(machine->fault, IBIS_AUTO_MAP_TYPE, step->place,
                            _("The string “%s” stands where a number is needed."), value.string);
}

static gboolean
load(Machine *machine, const IbisStep *step) {
  const Variable *variable = &machine->variables[step->operand];

  if (variable->set_in_run != machine->run)
    return ibis_auto_map_fail(machine->fault, IBIS_AUTO_MAP_VARIABLE, step->place,
                              _("The variable %s is read before it is set."),
                              (const char *)machine->map->variables->pdata[step->operand]);
  return push(machine, variable->value.string, variable->value.integer);
}

static gboolean
store(Machine *machine, const IbisStep *step) {
  IbisAutoMapValue value = machine->stack[--machine->height];

  if (!value.string && step->operand <= IBIS_VARIABLE_SIGNAL_NAME)
    return ibis_auto_map_fail(machine->fault, IBIS_AUTO_MAP_TYPE, step->place,
                              _("%s takes a string, and is given the number %d. Use stringf."),
                              (const char *)machine->map->variables->pdata[step->operand],
                              value.integer);
  machine->variables[step->operand] = (Variable){value, machine->run, step->place};
  return TRUE;
}

static gboolean
format(Machine *machine, const IbisStep *step) {
  guint n_values = (guint)step->operand;

  machine->height -= n_values + 1;

  const IbisAutoMapValue *template = &machine->stack[machine->height];

  if (!template->string)
    return ibis_auto_map_fail(machine->fault, IBIS_AUTO_MAP_FORMAT, step->place,
                              _("stringf takes a template string first, not the number %d."),
                              template->integer);
  if (!ibis_auto_map_format(machine->formatted, template->string, template + 1, n_values,
                            step->place, machine->fault))
    return FALSE;
  machine->work += strlen(template->string) + machine->formatted->len;
  return push(machine, g_string_chunk_insert(machine->scratch, machine->formatted->str), 0);
}

static gint64
apply(IbisStepKind kind, gint64 left, gint64 right) {
  switch (kind) {
  case IBIS_STEP_ADD:
    return left + right;
  case IBIS_STEP_SUBTRACT:
    return left - right;
  case IBIS_STEP_MULTIPLY:
    return left * right;
  case IBIS_STEP_DIVIDE:
    return right ? left / right : 0;
  case IBIS_STEP_REMAINDER:
    return right ? left % right : 0;
  case IBIS_STEP_LESS:
    return left < right;
  case IBIS_STEP_GREATER:
    return left > right;
  case IBIS_STEP_AT_MOST:
    return left <= right;
  case IBIS_STEP_AT_LEAST:
    return left >= right;
  case IBIS_STEP_EQUAL:
    return left == right;
  default:
    return left != right;
  }
}

/* No operation on 32-bit values overflows 64 bits. */
static gboolean
calculate(Machine *machine, const IbisStep *step) {
  gint64 left;
  gint64 right;

  if (!pop_integer(machine, step, &right) || !pop_integer(machine, step, &left))
    return FALSE;
  if (right == 0 && (step->kind == IBIS_STEP_DIVIDE || step->kind == IBIS_STEP_REMAINDER))
    return ibis_auto_map_fail(machine->fault, IBIS_AUTO_MAP_DIVISION, step->place,
                              _("%d is divided by zero."), (int)left);

  gint64 result = apply(step->kind, left, right);

  if (result < G_MININT32 || result > G_MAXINT32)
    return ibis_auto_map_fail(machine->fault, IBIS_AUTO_MAP_OVERFLOW, step->place,
                              _("The result, %lld, does not fit in a 32-bit integer."),
                              (long long)result);
  return push(machine, NULL, (gint32)result);
}

static gboolean
decide(Machine *machine, const IbisStep *step) {
  gint64 integer;

  if (!pop_integer(machine, step, &integer))
    return FALSE;

  gboolean is_true = integer != 0;

  if (step->kind == IBIS_STEP_TRUTH || step->kind == IBIS_STEP_NOT)
    return push(machine, NULL, is_true == (step->kind == IBIS_STEP_TRUTH));
  if (is_true != (step->kind == IBIS_STEP_OR))
    return TRUE;
  machine->next_step = (guint)step->operand;
  return step->kind == IBIS_STEP_JUMP_UNLESS || push(machine, NULL, is_true);
}

static gboolean
execute(Machine *machine, const IbisStep *step) {
  switch (step->kind) {
  case IBIS_STEP_INTEGER:
    return push(machine, NULL, step->operand);
  case IBIS_STEP_STRING:
    return push(machine, machine->map->strings->pdata[step->operand], 0);
  case IBIS_STEP_LOAD:
    return load(machine, step);
  case IBIS_STEP_STORE:
    return store(machine, step);
  case IBIS_STEP_FORMAT:
    return format(machine, step);
  case IBIS_STEP_JUMP:
    machine->next_step = (guint)step->operand;
    return TRUE;
  case IBIS_STEP_JUMP_UNLESS:
  case IBIS_STEP_AND:
  case IBIS_STEP_OR:
  case IBIS_STEP_TRUTH:
  case IBIS_STEP_NOT:
    return decide(machine, step);
  default:
    return calculate(machine, step);
  }
}

static gboolean
check_unique(Machine *machine, IbisAutoMapPin *pin) {
  if (g_str_equal(pin->pin, "NA"))
    return TRUE;

  const IbisAutoMapPin *other = g_hash_table_lookup(machine->seen, pin->pin);

  if (!other)
    return g_hash_table_insert(machine->seen, (gpointer)pin->pin, pin);

  guint index = (guint)(other - machine->result->pins);

  return ibis_auto_map_fail(machine->fault, IBIS_AUTO_MAP_PIN_REPEATED, pin->pin_set_at,
                            _("The pin at row %u, column %u is already called %s."),
                            index / machine->result->n_columns + 1,
                            index % machine->result->n_columns + 1, pin->pin);
}

static gboolean
keep_names(Machine *machine, IbisAutoMapPin *pin) {
  const Variable *name = &machine->variables[IBIS_VARIABLE_PIN_NAME];
  const Variable *signal = &machine->variables[IBIS_VARIABLE_SIGNAL_NAME];
  GStringChunk *strings = machine->result->strings;

  if (name->set_in_run != machine->run)
    return ibis_auto_map_fail(machine->fault, IBIS_AUTO_MAP_PIN_NAME, (IbisAutoMapPlace){0},
                              _("The auto map does not set PIN_NAME."));
  if (!*name->value.string || strchr(name->value.string, ' '))
    return ibis_auto_map_fail(machine->fault, IBIS_AUTO_MAP_PIN_NAME, name->set_at,
                              _("A pin’s name is one word, not “%s”."), name->value.string);
  *pin = (IbisAutoMapPin){g_string_chunk_insert(strings, name->value.string), "NA", name->set_at};
  if (signal->set_in_run == machine->run) {
    pin->signal = g_string_chunk_insert(strings, signal->value.string);
    pin->signal_set_at = signal->set_at;
  }
  return check_unique(machine, pin);
}

static gboolean
name_pin(Machine *machine, guint row, guint column, IbisAutoMapPin *pin) {
  const GArray *steps = machine->map->steps;

  machine->run++;
  machine->variables[IBIS_VARIABLE_ROW] = (Variable){{NULL, (gint32)row}, machine->run};
  machine->variables[IBIS_VARIABLE_COLUMN] = (Variable){{NULL, (gint32)column}, machine->run};
  g_string_chunk_clear(machine->scratch);
  for (machine->next_step = 0; machine->next_step < steps->len; machine->work++)
    if (!execute(machine, &g_array_index(steps, IbisStep, machine->next_step++)))
      return FALSE;
  if (machine->work > MAX_WORK)
    return ibis_auto_map_fail(machine->fault, IBIS_AUTO_MAP_LIMIT, (IbisAutoMapPlace){0},
                              ngettext("An auto map can take at most %d step over all its pins.",
                                       "An auto map can take at most %d steps over all its pins.",
                                       MAX_WORK),
                              MAX_WORK);
  return keep_names(machine, pin);
}

static gboolean
name_pins(Machine *machine) {
  IbisAutoMapPin *pin = machine->result->pins;
  IbisAutoMapFault *fault = machine->fault;

  for (guint row = 1; row <= machine->result->n_rows; row++)
    for (guint column = 1; column <= machine->result->n_columns; column++)
      if (!name_pin(machine, row, column, pin++))
        return ibis_auto_map_fail(fault, fault->kind, fault->place, _("Row %u, column %u: %s"), row,
                                  column, fault->message);
  return TRUE;
}

IbisAutoMapPins *
ibis_auto_map_run(const IbisAutoMap *map, guint n_rows, guint n_columns, IbisAutoMapFault *fault) {
  guint64 n_pins = (guint64)n_rows * n_columns;

  if (n_pins == 0 || n_pins > IBIS_AUTO_MAP_MAX_PINS) {
    ibis_auto_map_fail(fault, IBIS_AUTO_MAP_LIMIT, (IbisAutoMapPlace){0},
                       ngettext("A connector can have from 1 to %d pin, not %u × %u.",
                                "A connector can have from 1 to %d pins, not %u × %u.",
                                IBIS_AUTO_MAP_MAX_PINS),
                       IBIS_AUTO_MAP_MAX_PINS, n_rows, n_columns);
    return NULL;
  }

  g_autoptr(IbisAutoMapPins) result = g_new(IbisAutoMapPins, 1);
  g_autofree Variable *variables = g_new0(Variable, map->variables->len);
  g_autofree IbisAutoMapValue *stack = g_new0(IbisAutoMapValue, map->steps->len + 1);
  g_autoptr(GString) formatted = g_string_new(NULL);
  g_autoptr(GStringChunk) scratch = g_string_chunk_new(512);
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  Machine machine = {
    .map = map,
    .variables = variables,
    .stack = stack,
    .formatted = formatted,
    .scratch = scratch,
    .seen = seen,
    .result = result,
    .fault = fault,
  };

  *result =
    (IbisAutoMapPins){n_rows, n_columns, g_new(IbisAutoMapPin, n_pins), g_string_chunk_new(4096)};
  return name_pins(&machine) ? g_steal_pointer(&result) : NULL;
}

void
ibis_auto_map_pins_free(IbisAutoMapPins *pins) {
  g_free(pins->pins);
  g_string_chunk_free(pins->strings);
  g_free(pins);
}

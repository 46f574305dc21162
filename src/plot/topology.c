#include "plot/topology.h"

#include <glib/gi18n.h>

#define MAX_DESCRIBED 40

typedef struct {
  guint branch;
  guint last;
} OpenEnd;

static void
element_free(gpointer data) {
  IbisElement *element = data;
  g_free(element->title);
  g_ptr_array_unref(element->details);
  g_free(element);
}

IbisTopology *
ibis_topology_new(const char *title) {
  IbisTopology *topology = g_atomic_rc_box_new(IbisTopology);
  *topology = (IbisTopology){
    .key = g_strdup(title),
    .title = g_strdup(title),
    .elements = g_ptr_array_new_with_free_func(element_free),
    .captions = g_ptr_array_new_with_free_func(g_free),
    .n_branches = 1,
    .open = g_array_new(FALSE, FALSE, sizeof(OpenEnd)),
  };
  OpenEnd start = {0, IBIS_NO_ELEMENT};
  g_array_append_val(topology->open, start);
  return topology;
}

IbisTopology *
ibis_topology_ref(IbisTopology *topology) {
  return g_atomic_rc_box_acquire(topology);
}

static void
topology_clear(gpointer data) {
  IbisTopology *topology = data;
  g_free(topology->key);
  g_free(topology->title);
  g_ptr_array_unref(topology->elements);
  g_ptr_array_unref(topology->captions);
  g_array_unref(topology->open);
}

void
ibis_topology_unref(IbisTopology *topology) {
  g_atomic_rc_box_release_full(topology, topology_clear);
}

void
ibis_topology_set_key(IbisTopology *topology, const char *key) {
  g_free(topology->key);
  topology->key = g_strdup(key);
}

void
ibis_topology_add_caption(IbisTopology *topology, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_ptr_array_add(topology->captions, g_strdup_vprintf(format, arguments));
  va_end(arguments);
}

void
ibis_element_add_detail(IbisElement *element, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_ptr_array_add(element->details, g_strdup_vprintf(format, arguments));
  va_end(arguments);
}

static OpenEnd *
open_end(const IbisTopology *topology) {
  return &g_array_index(topology->open, OpenEnd, topology->open->len - 1);
}

IbisElement *
ibis_topology_add(IbisTopology *topology, IbisElementKind kind, const char *title, int row) {
  OpenEnd *end = open_end(topology);
  IbisElement *element = g_new(IbisElement, 1);
  *element =
    (IbisElement){kind, g_strdup(title ? title : ""), g_ptr_array_new_with_free_func(g_free),
                  row,  .before = end->last,          .branch = end->branch};
  end->last = topology->elements->len;
  g_ptr_array_add(topology->elements, element);
  return element;
}

IbisElement *
ibis_topology_add_section(IbisTopology *topology, const IbisStep *section) {
  gboolean is_lumped = section->length == 0;
  double scale = is_lumped ? 1 : section->length;
  /* Len is the name of a subparameter. */
  g_autofree char *title =
    is_lumped ? NULL : g_strconcat("Len ", IBIS_QUANTITY(section->length, ""), NULL);
  IbisElement *element = ibis_topology_add(
    topology, is_lumped ? IBIS_ELEMENT_LUMPED : IBIS_ELEMENT_LINE, title, (int)section->row);
  element->resistance = scale * section->resistance;
  element->inductance = scale * section->inductance;
  element->capacitance = scale * section->capacitance;
  if (!(element->inductance > 0 && element->capacitance > 0))
    return element;

  element->delay = sqrt(element->inductance) * sqrt(element->capacitance);
  if (!is_lumped) {
    double impedance = sqrt(element->inductance) / sqrt(element->capacitance);
    ibis_element_add_detail(element, "%s", IBIS_QUANTITY(element->delay, "s"));
    ibis_element_add_detail(element, "%s", IBIS_QUANTITY(impedance, "Ω"));
  }
  return element;
}

void
ibis_topology_fork(IbisTopology *topology) {
  OpenEnd end = {topology->n_branches++, open_end(topology)->last};
  g_array_append_val(topology->open, end);
}

void
ibis_topology_end_fork(IbisTopology *topology) {
  if (topology->open->len > 1)
    g_array_set_size(topology->open, topology->open->len - 1);
}

static void
add_step(IbisTopology *topology, const IbisStep *step) {
  switch (step->kind) {
  case IBIS_STEP_SECTION:
    ibis_topology_add_section(topology, step);
    break;
  case IBIS_STEP_FORK:
    ibis_topology_fork(topology);
    break;
  case IBIS_STEP_ENDFORK:
    ibis_topology_end_fork(topology);
    break;
  case IBIS_STEP_PIN:
    ibis_topology_add(topology, IBIS_ELEMENT_PIN, IBIS_SHOW(step->name), (int)step->row);
    break;
  case IBIS_STEP_NODE:
    ibis_topology_add(topology, IBIS_ELEMENT_NODE, IBIS_SHOW(step->name), (int)step->row);
    break;
  case IBIS_STEP_NC:
    ibis_topology_add(topology, IBIS_ELEMENT_OPEN, "NC", (int)step->row);
    break;
  }
}

void
ibis_topology_add_steps(IbisTopology *topology, const IbisStep *steps, guint n_steps) {
  for (guint i = 0; i < n_steps; i++)
    add_step(topology, &steps[i]);
}

void
ibis_topology_finish(IbisTopology *topology) {
  for (guint i = 0; i < topology->elements->len; i++) {
    IbisElement *element = ibis_topology_element(topology, i);
    element->arrival = isfinite(element->delay) ? element->delay : 0;
    if (element->before != IBIS_NO_ELEMENT)
      element->arrival += ibis_topology_element(topology, element->before)->arrival;
    if ((element->kind == IBIS_ELEMENT_PIN || element->kind == IBIS_ELEMENT_NODE) &&
        element->arrival > 0)
      /* Translators: %s is the time at which a signal arrives, such as "120 ps". */
      ibis_element_add_detail(element, _("at %s"), IBIS_QUANTITY(element->arrival, "s"));
  }
}

guint
ibis_topology_find_row(const IbisTopology *topology, int row) {
  for (guint i = 0; row >= 0 && i < topology->elements->len; i++)
    if (ibis_topology_element(topology, i)->row == row)
      return i;
  return IBIS_NO_ELEMENT;
}

static void
append_total(GString *text, const char *name, double value, const char *unit) {
  if (value != 0)
    g_string_append_printf(text, ", %s %s", name, IBIS_QUANTITY(value, unit));
}

char *
ibis_element_describe(const IbisElement *element) {
  static const char *const kinds[] = {
    [IBIS_ELEMENT_LINE] = NC_("element of a path", "Line"),
    [IBIS_ELEMENT_LUMPED] = NC_("element of a path", "Lumped section"),
    [IBIS_ELEMENT_BLOCK] = NC_("element of a path", "Section"),
    [IBIS_ELEMENT_PIN] = NC_("element of a path", "Pin"),
    [IBIS_ELEMENT_NODE] = NC_("element of a path", "Node"),
    [IBIS_ELEMENT_OPEN] = NC_("element of a path", "Open end"),
  };
  GString *text = g_string_new(g_dpgettext2(NULL, "element of a path", kinds[element->kind]));
  if (*element->title)
    g_string_append_printf(text, ": %s", element->title);
  for (guint i = 0; i < element->details->len; i++)
    g_string_append_printf(text, ", %s", (const char *)element->details->pdata[i]);
  append_total(text, "R", element->resistance, "Ω");
  append_total(text, "L", element->inductance, "H");
  append_total(text, "C", element->capacitance, "F");
  return g_string_free(text, FALSE);
}

char *
ibis_topology_describe(const IbisTopology *topology) {
  GString *text = g_string_new(topology->title);
  guint n_described = MIN(topology->elements->len, MAX_DESCRIBED);
  for (guint i = 0; i < n_described; i++) {
    const IbisElement *element = ibis_topology_element(topology, i);
    g_autofree char *words = ibis_element_describe(element);
    g_string_append_c(text, '\n');
    if (element->branch > 0)
      g_string_append_printf(text, _("In branch %u: %s"), element->branch, words);
    else
      g_string_append(text, words);
  }
  guint n_left = topology->elements->len - n_described;
  if (n_left > 0)
    g_string_append_printf(g_string_append_c(text, '\n'),
                           ngettext("%u more element", "%u more elements", n_left), n_left);
  return g_string_free(text, FALSE);
}

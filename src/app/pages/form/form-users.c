#include "app/pages/form/form-users.h"

#include <glib/gi18n.h>

#include "format/label.h"

#define FIRST_PINS 8
#define FIRST_KEYWORDS 12
#define MAX_PIN_GROUPS 6

typedef struct {
  GArray *selectors; /* all of IbisPlace */
  GArray *others;
  GArray *pins;
} Users;

static GArray *
places_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(IbisPlace));
}

static char *
pin_text(IbisPlace place) {
  return g_strdup_printf("%s (%s)",
                         IBIS_SHOW(ibis_node_cell(place.node, (guint)place.row, IBIS_PIN_NAME)),
                         IBIS_SHOW(ibis_node_cell(place.node, (guint)place.row, IBIS_PIN_SIGNAL)));
}

static char *
path_text(IbisPlace place) {
  return ibis_node_path_label(place.node);
}

static char *
root_text(IbisPlace place) {
  return ibis_node_label(ibis_node_root(place.node));
}

static gboolean
is_pin(IbisPlace place) {
  return ibis_node_is(place.node, IBIS_KW_PIN) && place.row >= 0;
}

static void
add_once(GArray *places, IbisPlace place) {
  if (places->len == 0 || g_array_index(places, IbisPlace, places->len - 1).node != place.node)
    g_array_append_val(places, place);
}

static void
collect(Users *users, const IbisSnapshot *snapshot, const IbisNode *node, gboolean only_pins) {
  g_autoptr(GArray) places = ibis_references_to(snapshot, node);
  for (guint i = 0; i < places->len; i++) {
    IbisPlace place = g_array_index(places, IbisPlace, i);
    if (is_pin(place))
      g_array_append_val(users->pins, place);
    else if (!only_pins)
      add_once(ibis_node_is(place.node, IBIS_KW_MODEL_SELECTOR) ? users->selectors : users->others,
               place);
  }
}

static int
compare_in_file(gconstpointer a, gconstpointer b, gpointer snapshot) {
  const IbisPlace *first = a;
  const IbisPlace *second = b;
  if (first->node == second->node)
    return first->row - second->row;
  return (int)ibis_snapshot_node_line(snapshot, first->node) -
         (int)ibis_snapshot_node_line(snapshot, second->node);
}

static void
add_pin_group(IbiscopeForm *form, const IbisPlace *first, guint count) {
  g_autoptr(GArray) places = g_array_append_vals(places_new(), first, count);
  g_autofree char *component = root_text(*first);
  g_autofree char *title =
    g_strdup_printf(ngettext("%u pin of %s", "%u pins of %s", count), count, component);
  ibiscope_form_add_links(form, title, places, pin_text, FIRST_PINS);
}

static void
add_pins(IbiscopeForm *form, GArray *pins) {
  g_autoptr(GArray) further = places_new();
  guint n_groups = 0;
  for (guint start = 0, end = 0; start < pins->len; start = end) {
    const IbisPlace *first = &g_array_index(pins, IbisPlace, start);
    while (end < pins->len && g_array_index(pins, IbisPlace, end).node == first->node)
      end++;
    if (n_groups++ < MAX_PIN_GROUPS)
      add_pin_group(form, first, end - start);
    else
      g_array_append_vals(further, first, 1);
  }
  ibiscope_form_add_links(form, _("Pins of other components"), further, root_text, FIRST_KEYWORDS);
}

static void
find_users(Users *users, IbisSnapshot *snapshot, const IbisNode *node) {
  collect(users, snapshot, node, FALSE);
  for (guint i = 0; i < users->selectors->len; i++)
    collect(users, snapshot, g_array_index(users->selectors, IbisPlace, i).node, TRUE);
  g_array_sort_with_data(users->pins, compare_in_file, snapshot);
}

GArray *
ibiscope_pins_using(IbisSnapshot *snapshot, const IbisNode *node) {
  g_autoptr(GArray) selectors = places_new();
  g_autoptr(GArray) others = places_new();
  GArray *pins = places_new();
  find_users(&(Users){selectors, others, pins}, snapshot, node);
  return pins;
}

gboolean
ibiscope_form_add_users(IbiscopeForm *form, const IbisNode *node) {
  IbisSnapshot *snapshot = ibiscope_page_get_snapshot(form->page);
  g_autoptr(GArray) selectors = places_new();
  g_autoptr(GArray) others = places_new();
  g_autoptr(GArray) pins = places_new();
  find_users(&(Users){selectors, others, pins}, snapshot, node);
  if (selectors->len + others->len + pins->len == 0)
    return FALSE;

  ibiscope_form_add_heading(form, _("Used By"));
  ibiscope_form_add_links(form, ngettext("Selector", "Selectors", selectors->len), selectors,
                          root_text, FIRST_KEYWORDS);
  ibiscope_form_add_links(form, NULL, others, path_text, FIRST_KEYWORDS);
  add_pins(form, pins);
  return TRUE;
}

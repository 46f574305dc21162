#include "cli/lookup.h"

#include <glib/gi18n.h>

#include "document/error.h"
#include "format/keywords.h"

#define MAX_NAMES_LISTED 8

char *
ibis_list_names(const IbisTextMap *names) {
  GString *list = g_string_new(NULL);
  guint count = ibis_text_map_size(names);
  for (guint i = 0; i < MIN(count, MAX_NAMES_LISTED); i++)
    g_string_append_printf(list, "%s%s", i > 0 ? ", " : "", IBIS_SHOW(ibis_text_map_key(names, i)));
  if (count > MAX_NAMES_LISTED)
    g_string_append(list, ", …");
  return g_string_free(list, FALSE);
}

static char *
advise(const IbisTextMap *names, const char *name) {
  IbisText nearest = ibis_text_map_nearest(names, ibis_text(name));
  if (nearest.data)
    return g_strdup_printf(_("Did you mean “%s”?"), IBIS_SHOW(nearest));
  if (ibis_text_map_size(names) == 0)
    return NULL;
  g_autofree char *list = ibis_list_names(names);
  return g_strdup_printf(_("Choose from: %s"), list);
}

void
ibis_set_not_found(GError **error, const IbisTextMap *names, const char *name, const char *format,
                   ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *problem = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *advice = advise(names, name);
  g_autofree char *message = g_strjoin(" ", problem, advice, NULL);
  g_set_error_literal(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, message);
}

const IbisNode *
ibis_lookup_line(const IbisSnapshot *snapshot, guint line, GError **error) {
  guint n_lines = ibis_snapshot_n_lines(snapshot);
  if (line > n_lines) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND,
                _("There is no line %u: the file ends at line %u."), line, n_lines);
    return NULL;
  }
  const IbisNode *node = ibis_snapshot_node_at_line(snapshot, line);
  if (!node) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, _("Line %u has no keyword."), line);
    return NULL;
  }
  guint keyword_line = ibis_snapshot_node_line(snapshot, node);
  if (keyword_line != line) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND,
                _("Line %u has no keyword. It belongs to [%s] on line %u."), line,
                IBIS_SHOW(ibis_node_keyword_name(node)), keyword_line);
    return NULL;
  }
  return node;
}

static void
add_root_names(IbisTextMap *names, const IbisSnapshot *snapshot, IbisKeywordId keyword_id) {
  guint n_roots = 0;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);
  for (guint i = 0; i < n_roots; i++)
    if (ibis_node_is(roots[i], keyword_id))
      ibis_text_map_add(names, ibis_node_name(roots[i]), 0);
}

GPtrArray *
ibis_lookup_components(const IbisSnapshot *snapshot, const char *name, GError **error) {
  g_autoptr(GPtrArray) components = g_ptr_array_new();
  guint n_roots = 0;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);
  for (guint i = 0; i < n_roots; i++)
    if (ibis_node_is(roots[i], IBIS_KW_COMPONENT) &&
        (!name || ibis_text_equal(ibis_node_name(roots[i]), ibis_text(name))))
      g_ptr_array_add(components, (gpointer)roots[i]);
  if (components->len > 0)
    return g_steal_pointer(&components);

  g_autoptr(IbisTextMap) names = ibis_text_map_new();
  add_root_names(names, snapshot, IBIS_KW_COMPONENT);
  if (name)
    ibis_set_not_found(error, names, name, _("The file has no component “%s”."), name);
  else
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, _("The file has no [Component]."));
  return NULL;
}

const IbisNode *
ibis_lookup_model(const IbisSnapshot *snapshot, const char *name, GError **error) {
  IbisText wanted = ibis_text(name);
  const IbisNode *model = ibis_snapshot_find(snapshot, IBIS_KW_MODEL, wanted);
  if (!model)
    model = ibis_snapshot_find(snapshot, IBIS_KW_SUBMODEL, wanted);
  const IbisNode *selector = ibis_snapshot_find(snapshot, IBIS_KW_MODEL_SELECTOR, wanted);
  if (!model && selector && selector->n_rows > 0) {
    wanted = ibis_node_cell(selector, 0, IBIS_SELECTOR_MODEL);
    model = ibis_snapshot_find(snapshot, IBIS_KW_MODEL, wanted);
  }
  if (model)
    return model;

  g_autoptr(IbisTextMap) names = ibis_text_map_new();
  add_root_names(names, snapshot, IBIS_KW_MODEL);
  add_root_names(names, snapshot, IBIS_KW_SUBMODEL);
  IbisShownText shown = ibis_text_show(wanted);
  ibis_set_not_found(error, names, shown.string, _("The file has no model “%s”."), shown.string);
  return NULL;
}

const IbisRule *
ibis_lookup_rule(const char *id, GError **error) {
  const IbisRule *rule = ibis_rules_find(id);
  if (rule)
    return rule;

  g_autoptr(GPtrArray) rules = ibis_rules_list();
  g_autoptr(IbisTextMap) ids = ibis_text_map_new();
  for (guint i = 0; i < rules->len; i++)
    ibis_text_map_add(ids, ibis_text(((const IbisRule *)rules->pdata[i])->id), 0);
  if (ibis_text_map_nearest(ids, ibis_text(id)).data)
    ibis_set_not_found(error, ids, id, _("There is no rule “%s”."), id);
  else
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND,
                _("There is no rule “%s”. “ibiscope-cli rules” lists them all."), id);
  return NULL;
}

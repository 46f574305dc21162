#include "app/pages/connector/connector-form.h"

#include <glib/gi18n.h>

#include "format/connector/pin-map.h"

#define FIRST_USERS 8
#define MAX_PARAGRAPH_CHARS 600

gboolean
ibiscope_is_cn_family(const IbisNode *node) {
  return ibis_node_is(node, IBIS_KW_CN_FAMILY) || ibis_node_is(node, IBIS_KW_CN_MODEL_LIST);
}

gboolean
ibiscope_is_cn_model(const IbisNode *node) {
  return ibis_node_is(node, IBIS_KW_CN_MODEL);
}

gboolean
ibiscope_is_cn_pin_map(const IbisNode *node) {
  return ibis_node_is(node, IBIS_KW_CN_PIN_MAP);
}

gboolean
ibiscope_is_cn_auto_map(const IbisNode *node) {
  return ibis_node_is(node, IBIS_KW_CN_AUTO_MAP) && ibiscope_is_cn_model(node->parent);
}

gboolean
ibiscope_is_cn_section(const IbisNode *node) {
  gboolean is_matrix = ibis_node_is(node, IBIS_KW_RESISTANCE_MATRIX) ||
                       ibis_node_is(node, IBIS_KW_INDUCTANCE_MATRIX) ||
                       ibis_node_is(node, IBIS_KW_CAPACITANCE_MATRIX);
  /* Only the first of a kind is the section's matrix. */
  if (is_matrix && node == ibis_node_child(node->parent, node->keyword->id))
    node = node->parent;
  return ibis_node_is(node, IBIS_KW_CN_SECTION);
}

/* By name, since the later form of connector files has keywords of its own. */
gboolean
ibiscope_is_cn_bracket(const IbisNode *node) {
  static const char *const names[] = {"Begin Header", "End Header", "End Cn Family Description",
                                      "End Cn Model Family", NULL};
  return !node->parent && !node->children && node->n_rows == 0 && node->keyword->name &&
         g_strv_contains(names, node->keyword->name);
}

static void
add_text(IbiscopeForm *form, IbiscopeEntry entry, const char *text) {
  entry.values[0] = text;
  ibiscope_form_add(form, &entry);
}

void
ibiscope_form_add_cn_type(IbiscopeForm *form, const IbisCnModel *model) {
  if (model->type == IBIS_CN_SLM)
    add_text(form, (IbiscopeEntry){_("Type"), .tooltip = _("The pins are not coupled.")},
             _("Single-line (SLM)"));
  else if (model->type == IBIS_CN_MLM)
    add_text(form, (IbiscopeEntry){_("Type"), .tooltip = _("The pins are coupled.")},
             _("Multi-line (MLM)"));
  if (model->ratio_text.length > 0)
    add_text(form,
             (IbiscopeEntry){_("Signals to grounds"),
                             .tooltip = _("The ratio for which the values were worked out.")},
             IBIS_SHOW(model->ratio_text));
}

void
ibiscope_form_add_cn_listing(IbiscopeForm *form, const IbisCnListing *listing) {
  static const char *const matings[] = {
    [IBIS_CN_MATED] = N_("Mated"),
    [IBIS_CN_UNMATED_SIDE_A] = N_("Side A, unmated"),
    [IBIS_CN_UNMATED_SIDE_B] = N_("Side B, unmated"),
  };
  if (listing->mating_text.length > 0)
    add_text(form, (IbiscopeEntry){_("Mating")},
             listing->mating == IBIS_CN_MATING_UNKNOWN ? IBIS_SHOW(listing->mating_text)
                                                       : _(matings[listing->mating]));
  if (!isnan(listing->min_slew_time))
    add_text(form,
             (IbiscopeEntry){_("Fastest edge"),
                             .tooltip = _("The model does not hold for an edge that takes less "
                                          "time than this from 20% to 80%.")},
             IBIS_QUANTITY(listing->min_slew_time, "s"));
}

static IbiscopeEntry
argument_entry(const char *name, const IbisNode *node) {
  return (IbiscopeEntry){
    .name = name,
    .name_tooltip = _(node->keyword->help),
    .anchor = {node},
    .edits = {IBISCOPE_VALUE_ARGUMENT, node, IBIS_CORNER_NONE},
  };
}

void
ibiscope_form_add_cn_argument(IbiscopeForm *form, const char *name, const IbisNode *node) {
  if (!node)
    return;
  g_autoptr(GString) words = g_string_new(NULL);
  IbisShownText shown = ibis_text_show(node->argument);
  IbisText rest = ibis_text(shown.string);
  for (IbisText word; (word = ibis_text_next_word(&rest)).data;)
    g_string_append_printf(words, "%s%.*s", words->len ? " " : "", (int)word.length, word.data);
  add_text(form, argument_entry(name, node), words->len ? words->str : "—");
}

void
ibiscope_form_add_cn_count(IbiscopeForm *form, const char *name, const IbisCnCount *count) {
  if (count->min == count->max) {
    ibiscope_form_add_cn_argument(form, name, count->node);
    return;
  }
  g_autofree char *range = g_strdup_printf(_("%u to %u"), count->min, count->max);
  add_text(form, argument_entry(name, count->node), range);
}

char *
ibiscope_cn_paragraph(const char *text) {
  gboolean is_cut = g_utf8_strlen(text, -1) > MAX_PARAGRAPH_CHARS;
  g_autofree char *start = g_utf8_substring(text, 0, is_cut ? MAX_PARAGRAPH_CHARS : -1);
  return g_strconcat(g_strdelimit(start, "\n", ' '), is_cut ? "…" : "", NULL);
}

static gboolean
uses(const IbisSnapshot *snapshot, const IbisCnModel *model, const IbisNode *node) {
  if (ibiscope_is_cn_pin_map(node))
    return ibis_cn_pin_map_find(snapshot, model->pin_maps[IBIS_CN_SIDE_A]) == node ||
           ibis_cn_pin_map_find(snapshot, model->pin_maps[IBIS_CN_SIDE_B]) == node;
  for (guint i = 0; i < model->links->len; i++)
    if (ibis_text_equal(ibis_cn_model_link(model, i)->name.text, ibis_node_name(node)))
      return TRUE;
  return FALSE;
}

const IbisNode *
ibiscope_form_add_cn_users(IbiscopeForm *form, const IbisNode *node) {
  const IbisSnapshot *snapshot = ibiscope_page_get_snapshot(form->page);
  g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(IbisPlace));
  guint n_roots = 0;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);
  for (guint i = 0; i < n_roots; i++) {
    g_autoptr(IbisCnModel) model =
      ibiscope_is_cn_model(roots[i]) ? ibis_cn_model_read(roots[i], NULL) : NULL;
    if (model && uses(snapshot, model, node))
      g_array_append_vals(places, &(IbisPlace){roots[i], -1}, 1);
  }
  if (places->len == 0) {
    add_text(form, (IbiscopeEntry){_("Used by")}, _("No model"));
    return NULL;
  }
  ibiscope_form_add_links(form, _("Used by"), places, ibiscope_link_node_text, FIRST_USERS);
  return g_array_index(places, IbisPlace, 0).node;
}

GAction *
ibiscope_page_add_tab_action(IbiscopePage *page, void (*changed)(IbiscopePage *page)) {
  g_autoptr(GSimpleActionGroup) group = g_simple_action_group_new();
  g_autoptr(GSimpleAction) action =
    g_simple_action_new_stateful("show", G_VARIANT_TYPE_UINT32, g_variant_new_uint32(0));
  g_signal_connect_object(action, "notify::state", G_CALLBACK(changed), page, G_CONNECT_SWAPPED);
  g_action_map_add_action(G_ACTION_MAP(group), G_ACTION(action));
  gtk_widget_insert_action_group(GTK_WIDGET(page), "tabs", G_ACTION_GROUP(group));
  return g_action_map_lookup_action(G_ACTION_MAP(group), "show");
}

guint
ibiscope_tab_action_get(GAction *action) {
  g_autoptr(GVariant) state = g_action_get_state(action);
  return g_variant_get_uint32(state);
}

void
ibiscope_tab_action_set(GAction *action, guint tab) {
  g_action_change_state(action, g_variant_new_uint32(tab));
}

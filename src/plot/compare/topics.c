#include "plot/compare/topics.h"

#include <glib/gi18n.h>

#include "format/keywords.h"
#include "format/label.h"
#include "plot/views/table-figure.h"

typedef struct {
  GPtrArray *topics;
  GHashTable *by_title;
} Gathering;

static void
topic_free(gpointer data) {
  IbisTopic *topic = data;

  g_free(topic->title);
  g_array_unref(topic->members);
  g_free(topic);
}

gboolean
ibis_topic_has_source(const IbisTopic *topic, guint source) {
  for (guint i = 0; i < topic->members->len; i++)
    if (g_array_index(topic->members, IbisMember, i).source == source)
      return TRUE;
  return FALSE;
}

/* A source's second table with one title joins a second topic. */
static void
join(Gathering *gathering, const char *title, IbisMember member) {
  g_autofree char *numbered = g_strdup(title);
  IbisTopic *topic;

  for (guint n = 2; (topic = g_hash_table_lookup(gathering->by_title, numbered)) &&
                    ibis_topic_has_source(topic, member.source);
       n++) {
    g_free(numbered);
    numbered = g_strdup_printf("%s (%u)", title, n);
  }
  if (!topic) {
    topic = g_new(IbisTopic, 1);
    *topic = (IbisTopic){g_steal_pointer(&numbered), g_array_new(FALSE, FALSE, sizeof(IbisMember))};
    g_ptr_array_add(gathering->topics, topic);
    g_hash_table_insert(gathering->by_title, topic->title, topic);
  }
  g_array_append_val(topic->members, member);
}

/* Its path without the model's name. A waveform's label holds its fixture. */
static char *
title_of(const IbisNode *table) {
  GString *title = g_string_new(NULL);

  for (const IbisNode *node = table; node && (node->parent || node == table); node = node->parent) {
    g_autofree char *label = ibis_node_label(node);
    double capacitance = ibis_node_param_value(node, "C_fixture", IBIS_CORNER_TYP);
    g_autofree char *step = g_strdup_printf("%s%s%s%s", label, capacitance > 0 ? ", " : "",
                                            capacitance > 0 ? IBIS_QUANTITY(capacitance, "F") : "",
                                            title->len ? " › " : "");

    g_string_prepend(title, step);
  }
  return g_string_free(title, FALSE);
}

static void
join_states(Gathering *gathering, const IbisSource *source, guint index) {
  static const char *const titles[] = {
    [IBIS_DRIVING_HIGH] = N_("Driving high"),
    [IBIS_DRIVING_LOW] = N_("Driving low"),
    [IBIS_DRIVING_OFF] = N_("Not driving"),
  };

  for (IbisDrivingState state = 0; state < IBIS_N_DRIVING_STATES; state++)
    if (ibis_model_has_state(source->node, state) &&
        ibis_driving_state_has_corner(source->node, state, IBIS_CORNER_TYP,
                                      ibis_submodel_in_snapshot, source->snapshot))
      join(gathering, _(titles[state]), (IbisMember){index, NULL, state});
}

static gboolean
have_same_units(const IbisNode *a, const IbisNode *b) {
  const IbisField *columns = a->keyword->columns;

  return strcmp(columns[0].unit, b->keyword->columns[0].unit) == 0 &&
         strcmp(columns[1].unit, b->keyword->columns[1].unit) == 0;
}

/* Whoever picks two single tables wants them overlaid, even a rising and a falling edge. */
static void
join_chosen_tables(Gathering *gathering, const GArray *sources) {
  g_autoptr(GArray) members = g_array_new(FALSE, FALSE, sizeof(IbisMember));
  g_autofree char *first_title = NULL;
  gboolean are_unlike = FALSE;

  for (guint i = 0; i < sources->len; i++) {
    IbisMember member = {i, g_array_index(sources, IbisSource, i).node};

    if (!ibis_table_has_figure(member.table) ||
        (members->len > 0 &&
         !have_same_units(member.table, g_array_index(members, IbisMember, 0).table)))
      continue;

    g_autofree char *title = title_of(member.table);

    if (!first_title)
      first_title = g_strdup(title);
    are_unlike |= strcmp(title, first_title) != 0;
    g_array_append_val(members, member);
  }
  for (guint i = 0; are_unlike && i < members->len; i++)
    join(gathering, _("Chosen tables"), g_array_index(members, IbisMember, i));
}

static int
compare_sharing(gconstpointer first, gconstpointer second) {
  const IbisTopic *a = *(IbisTopic *const *)first;
  const IbisTopic *b = *(IbisTopic *const *)second;

  return (b->members->len > 1) - (a->members->len > 1);
}

GPtrArray *
ibis_topics_gather(const GArray *sources) {
  g_autoptr(GHashTable) by_title = g_hash_table_new(g_str_hash, g_str_equal);
  Gathering gathering = {g_ptr_array_new_with_free_func(topic_free), by_title};

  join_chosen_tables(&gathering, sources);
  for (guint i = 0; i < sources->len; i++) {
    const IbisSource *source = &g_array_index(sources, IbisSource, i);

    if (ibis_node_is(source->node, IBIS_KW_MODEL))
      join_states(&gathering, source, i);
    for (const IbisNode *node = source->node; node; node = ibis_node_walk(node, source->node)) {
      g_autofree char *title = ibis_table_has_figure(node) ? title_of(node) : NULL;

      if (title)
        join(&gathering, title, (IbisMember){i, node});
    }
  }
  g_ptr_array_sort(gathering.topics, compare_sharing);
  return gathering.topics;
}

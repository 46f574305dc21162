#include "app/shell/problem-groups.h"

#include <glib/gi18n.h>

#include "app/pages/base/page-worker.h"
#include "app/shell/fix-query.h"
#include "app/shell/severity.h"
#include "format/label.h"

#define MAX_UNFOLDED 3
/* When a group changes by more rows, replacing all is quicker than changing them one by one. */
#define MAX_PIECEMEAL 50
/* How many of a group's findings are asked for a fix. */
#define MAX_SAMPLED 200

#define IBISCOPE_TYPE_PROBLEM (ibiscope_problem_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeProblem, ibiscope_problem, IBISCOPE, PROBLEM, IbiscopeItem)

/* One finding, or a group of them. */
struct _IbiscopeProblem {
  IbiscopeItem parent_instance;

  IbisReport *report;
  char *path;                 /* a GRefString, or NULL */
  const IbisFinding *finding; /* of a group, its first */
  GListStore *members;        /* NULL unless it is a group */
  IbiscopeItem *group;        /* borrowed */
  gboolean is_brief;

  IbiscopeWorker *worker; /* NULL until it is first described */
  const IbisFix *fix;     /* the last answer, which stands until the next comes */
  gboolean has_asked;     /* about the present report */
  gboolean is_describing;
};

G_DEFINE_FINAL_TYPE(IbiscopeProblem, ibiscope_problem, IBISCOPE_TYPE_ITEM)

struct IbiscopeProblemGroups {
  GListStore *items;
  GHashTable *known; /* from a key that outlasts a check to its IbiscopeProblem */
  GPtrArray *order;  /* the findings among those, from top to bottom */
  IbiscopeFixFunc on_fix;
  GObject *panel;
};

/* In the middle of an update, a group may still hold members of the report before. */
static IbiscopeFixQuery *
query_new(const IbiscopeProblem *self) {
  IbiscopeFixQuery *query = ibiscope_fix_query_new(self->report, self->path, self->members != NULL);
  if (!self->members) {
    ibiscope_fix_query_add(query, self->finding);
    return query;
  }
  guint n_members = g_list_model_get_n_items(G_LIST_MODEL(self->members));
  for (guint i = 0; i < n_members; i += n_members / MAX_SAMPLED + 1) {
    g_autoptr(IbiscopeProblem) member = g_list_model_get_item(G_LIST_MODEL(self->members), i);
    if (member->report == self->report)
      ibiscope_fix_query_add(query, member->finding);
  }
  return query;
}

gboolean
ibiscope_problem_is_fixable(IbiscopeItem *item) {
  g_autoptr(IbiscopeFixQuery) query = query_new(IBISCOPE_PROBLEM(item));
  ibiscope_fix_query_run(query);
  return ibiscope_fix_query_get_fix(query) != NULL;
}

static void
show_fix(gpointer owner, gpointer query) {
  IbiscopeProblem *self = owner;
  const IbisFix *before = self->fix;
  self->fix = ibiscope_fix_query_get_fix(query);
  if (self->fix != before && !self->is_describing)
    ibiscope_item_changed(IBISCOPE_ITEM(self));
}

/* Looking for a fix may compare a name with every other in the file. */
static void
ask_for_fix(IbiscopeProblem *self) {
  static const IbiscopeWork work = {ibiscope_fix_query_run, show_fix, ibiscope_fix_query_free};
  if (self->has_asked)
    return;
  if (!self->worker)
    self->worker = ibiscope_worker_new(&work, self);
  self->has_asked = self->is_describing = TRUE;
  ibiscope_worker_read(self->worker, query_new(self),
                       ibis_snapshot_length(ibis_report_snapshot(self->report)));
  self->is_describing = FALSE;
}

static void
describe_group(IbiscopeProblem *self, IbiscopeLook *look) {
  const IbisRule *rule = self->finding->rule;
  guint total = ibis_report_count(self->report, rule, look->severity);
  guint listed = g_list_model_get_n_items(G_LIST_MODEL(self->members));
  g_autofree char *count = ibiscope_severity_count(look->severity, total);
  look->title = g_strdup(_(rule->summary));
  look->is_heading = TRUE;
  look->button = self->fix ? _("Fix All") : NULL;
  look->button_tooltip = _("Preview the fixes for every problem of this kind");
  /* Translators: a count such as "12000 errors", then how many of them the list holds. */
  look->detail =
    listed < total ? g_strdup_printf(_("%s, %u listed"), count, listed) : g_steal_pointer(&count);
}

static void
describe_finding(const IbiscopeProblem *self, IbiscopeLook *look) {
  const IbisFinding *finding = self->finding;
  const IbisNode *node = ibiscope_shown_node(finding->node);
  g_autofree char *place = node && !self->is_brief ? ibis_node_path_label(node) : NULL;
  look->title = g_strdup(finding->message);
  look->button = self->fix ? _("Fix") : NULL;
  look->button_tooltip = self->fix ? _(self->fix->title) : NULL;
  look->detail = place ? g_strdup_printf(_("%s, line %u"), place, finding->line)
                       : g_strdup_printf(_("Line %u"), finding->line);
}

static void
describe(IbiscopeItem *item, IbiscopeLook *look) {
  IbiscopeProblem *self = IBISCOPE_PROBLEM(item);
  ask_for_fix(self);
  look->severity = self->finding->severity;
  look->has_icon = TRUE;
  if (self->members)
    describe_group(self, look);
  else
    describe_finding(self, look);
}

static GListStore *
get_children(IbiscopeItem *item) {
  return IBISCOPE_PROBLEM(item)->members;
}

static gboolean
get_target(IbiscopeItem *item, IbiscopeTarget *target) {
  const IbiscopeProblem *self = IBISCOPE_PROBLEM(item);
  *target = ibiscope_target_for_finding(self->finding);
  return !self->members;
}

static void
finalize(GObject *object) {
  IbiscopeProblem *self = IBISCOPE_PROBLEM(object);
  g_clear_pointer(&self->worker, ibiscope_worker_free);
  g_clear_object(&self->members);
  g_clear_pointer(&self->path, g_ref_string_release);
  g_clear_pointer(&self->report, ibis_report_unref);
  G_OBJECT_CLASS(ibiscope_problem_parent_class)->finalize(object);
}

static void
ibiscope_problem_class_init(IbiscopeProblemClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  IBISCOPE_ITEM_CLASS(klass)->describe = describe;
  IBISCOPE_ITEM_CLASS(klass)->get_children = get_children;
  IBISCOPE_ITEM_CLASS(klass)->get_target = get_target;
}

static void
ibiscope_problem_init(IbiscopeProblem *self) {
}

typedef struct {
  const IbiscopeProblemGroups *groups;
  IbisReport *report;
  char *path;
  GHashTable *earlier;
  GHashTable *known;
  GHashTable *repeats; /* from a message to how often it has come up */
  GPtrArray *to_unfold;
  GPtrArray *order;
  guint n_listed;
  gboolean is_searching;
} Update;

static GHashTable *
new_problem_table(void) {
  return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
}

static IbiscopeProblem *
new_problem(const IbiscopeProblemGroups *groups) {
  IbiscopeProblem *problem = g_object_new(IBISCOPE_TYPE_PROBLEM, NULL);
  g_signal_connect_swapped(problem, "pressed", G_CALLBACK(groups->on_fix), groups->panel);
  return problem;
}

/* The item that had @key before, or a new one, now standing for @finding. Takes @key. */
static IbiscopeProblem *
claim(Update *update, char *key, const IbisFinding *finding) {
  IbiscopeProblem *problem = g_hash_table_lookup(update->earlier, key);
  problem = problem ? g_object_ref(problem) : new_problem(update->groups);
  g_hash_table_insert(update->known, key, problem);

  g_clear_pointer(&problem->report, ibis_report_unref);
  problem->report = ibis_report_ref(update->report);
  problem->finding = finding;
  g_clear_pointer(&problem->path, g_ref_string_release);
  problem->path = update->path ? g_ref_string_acquire(update->path) : NULL;
  return problem;
}

static void
announce_claimed(IbiscopeProblem *problem) {
  problem->has_asked = FALSE;
  ibiscope_item_changed(IBISCOPE_ITEM(problem));
}

/* A line number is no part of the key, since an edit above would change it. */
static IbiscopeProblem *
claim_finding(Update *update, const IbisFinding *finding, IbiscopeProblem *group) {
  guint repeat = GPOINTER_TO_UINT(g_hash_table_lookup(update->repeats, finding->message));
  g_hash_table_insert(update->repeats, (gpointer)finding->message, GUINT_TO_POINTER(repeat + 1));
  char *key = g_strdup_printf("%u %s", repeat, finding->message);
  IbiscopeProblem *problem = claim(update, key, finding);
  problem->group = IBISCOPE_ITEM(group);
  g_ptr_array_add(update->order, problem);
  announce_claimed(problem);
  return problem;
}

/* The top-level item for findings of one rule and severity. */
static IbiscopeProblem *
claim_alike(Update *update, const IbisFinding *const *alike, guint n_alike) {
  const IbisFinding *first = alike[0];
  gboolean is_note = first->severity == IBIS_SEVERITY_NOTE;
  g_autofree char *key =
    g_strdup_printf("%s %s", ibis_severity_name(first->severity), first->rule->id);
  /* A group that is being worked through stays one down to its last finding. */
  if (n_alike == 1 && !is_note && !g_hash_table_contains(update->earlier, key))
    return claim_finding(update, first, NULL);

  IbiscopeProblem *group = claim(update, g_steal_pointer(&key), first);
  gboolean is_short = n_alike <= MAX_UNFOLDED;
  if (update->is_searching ? is_short || n_alike == update->n_listed
                           : is_short && !is_note && !group->members)
    g_ptr_array_add(update->to_unfold, group);
  if (!group->members)
    group->members = g_list_store_new(IBISCOPE_TYPE_ITEM);

  g_autoptr(GPtrArray) members = g_ptr_array_sized_new(n_alike);
  for (guint i = 0; i < n_alike; i++)
    g_ptr_array_add(members, claim_finding(update, alike[i], group));
  if (ABS((int)n_alike - (int)g_list_model_get_n_items(G_LIST_MODEL(group->members))) >
      MAX_PIECEMEAL)
    g_list_store_remove_all(group->members);
  ibiscope_items_reconcile(group->members, members);
  announce_claimed(group);
  return group;
}

/* Rules go by id rather than by first line, so that groups keep their order as findings go. */
static int
compare_kinds(gconstpointer a, gconstpointer b) {
  const IbisFinding *first = *(const IbisFinding *const *)a;
  const IbisFinding *second = *(const IbisFinding *const *)b;
  if (first->severity != second->severity)
    return (int)second->severity - (int)first->severity;
  return first->rule == second->rule ? 0 : strcmp(first->rule->id, second->rule->id);
}

static GPtrArray *
sort_findings(const GPtrArray *listed) {
  GPtrArray *sorted = g_ptr_array_copy((GPtrArray *)listed, NULL, NULL);
  g_ptr_array_sort(sorted, compare_kinds);
  return sorted;
}

GPtrArray *
ibiscope_problem_groups_update(IbiscopeProblemGroups *groups, IbiscopeFindings *source,
                               const char *path, gboolean is_searching) {
  g_autoptr(GRefString) shared_path = path ? g_ref_string_new(path) : NULL;
  g_autoptr(GPtrArray) sorted = sort_findings(ibiscope_findings_get_listed(source));
  g_autoptr(GHashTable) earlier = groups->known;
  g_autoptr(GHashTable) repeats = g_hash_table_new(g_str_hash, g_str_equal);
  groups->known = new_problem_table();
  g_ptr_array_set_size(groups->order, 0);
  Update update = {.groups = groups,
                   .path = shared_path,
                   .report = ibiscope_findings_get_report(source),
                   .earlier = earlier,
                   .known = groups->known,
                   .repeats = repeats,
                   .to_unfold = g_ptr_array_new(),
                   .order = groups->order,
                   .n_listed = sorted->len,
                   .is_searching = is_searching};

  g_autoptr(GPtrArray) wanted = g_ptr_array_new();
  const IbisFinding *const *findings = (const IbisFinding *const *)sorted->pdata;
  for (guint start = 0, end = 0; start < sorted->len; start = end) {
    while (end < sorted->len && compare_kinds(&findings[start], &findings[end]) == 0)
      end++;
    g_ptr_array_add(wanted, claim_alike(&update, findings + start, end - start));
  }
  ibiscope_items_reconcile(groups->items, wanted);
  return update.to_unfold;
}

void
ibiscope_problem_groups_set_brief(IbiscopeProblemGroups *groups, gboolean is_brief) {
  for (guint i = 0; i < groups->order->len; i++) {
    IbiscopeProblem *problem = groups->order->pdata[i];
    if (problem->is_brief != is_brief) {
      problem->is_brief = is_brief;
      ibiscope_item_changed(IBISCOPE_ITEM(problem));
    }
  }
}

gboolean
ibiscope_problem_groups_has(IbiscopeProblemGroups *groups, IbiscopeItem *item) {
  return g_ptr_array_find(groups->order, item, NULL) ||
         g_list_store_find(groups->items, item, NULL);
}

/* How many listed findings come before the place that @finding would have. */
static guint
count_before(const GPtrArray *order, const IbisFinding *finding) {
  guint count = 0;
  for (; count < order->len; count++) {
    const IbisFinding *other = ibiscope_problem_get_finding(order->pdata[count]);
    int kind = compare_kinds(&other, &finding);
    if (kind > 0 || (kind == 0 && other->line >= finding->line))
      break;
  }
  return count;
}

IbiscopeItem *
ibiscope_problem_groups_step(IbiscopeProblemGroups *groups, IbiscopeItem *from, int step) {
  GPtrArray *order = groups->order;
  if (order->len == 0)
    return NULL;

  guint index = 0;
  gboolean is_listed = from && g_ptr_array_find(order, from, &index);
  if (from && !is_listed)
    index = count_before(order, ibiscope_problem_get_finding(from));
  if (step < 0)
    index += order->len - 1;
  else if (is_listed)
    index++;
  return order->pdata[index % order->len];
}

const IbisFinding *
ibiscope_problem_get_finding(IbiscopeItem *item) {
  return IBISCOPE_PROBLEM(item)->finding;
}

IbiscopeItem *
ibiscope_problem_get_group(IbiscopeItem *item) {
  return IBISCOPE_PROBLEM(item)->group;
}

GListStore *
ibiscope_problem_groups_get_items(IbiscopeProblemGroups *groups) {
  return groups->items;
}

IbiscopeProblemGroups *
ibiscope_problem_groups_new(IbiscopeFixFunc on_fix, GObject *panel) {
  IbiscopeProblemGroups *groups = g_new0(IbiscopeProblemGroups, 1);
  groups->items = g_list_store_new(IBISCOPE_TYPE_ITEM);
  groups->known = new_problem_table();
  groups->order = g_ptr_array_new();
  groups->on_fix = on_fix;
  groups->panel = panel;
  return groups;
}

void
ibiscope_problem_groups_free(IbiscopeProblemGroups *groups) {
  g_object_unref(groups->items);
  g_hash_table_unref(groups->known);
  g_ptr_array_unref(groups->order);
  g_free(groups);
}

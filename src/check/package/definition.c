/* The parts of a [Define Package Model] against each other, and what a .pkg file may hold. */
#include "check/package/faults.h"
#include "check/package/values.h"
#include "check/parts.h"

#define MAX_PIN_NAME 5

enum {
  PIN_COUNT,
  SECTION_COUNT,
  ORDER,
  FORM,
  PIN_NAME,
  BANDWIDTH_UNUSED,
  FILE_CONTENTS
};

static const IbisRule rules[] = {
  [PIN_COUNT] = {"package-pin-count", IBIS_SEVERITY_ERROR, "7", N_("Wrong number of package pins"),
                 N_("Simulators size the matrices by [Number Of Pins], so it must be above zero "
                    "and equal the number of names in [Pin Numbers].")},
  [SECTION_COUNT] = {"package-section-count", IBIS_SEVERITY_ERROR, "7",
                     N_("More sections than declared"),
                     N_("[Number Of Sections] is at least 1, and no pin has more sections than "
                        "that. Those in branches count too.")},
  [ORDER] = {"package-keyword-order", IBIS_SEVERITY_ERROR, "7", N_("Count after its data"),
             N_("A reader needs [Number Of Pins] and [Number Of Sections] before [Pin Numbers], "
                "and [Bandwidth] before the first [Row].")},
  [FORM] = {"package-form", IBIS_SEVERITY_ERROR, "7", N_("Sections and matrices mixed or missing"),
            N_("A package model takes one of two forms: [Number Of Sections] with sections after "
               "every pin, or bare pin names with matrices in [Model Data].")},
  [PIN_NAME] = {"package-pin-name", IBIS_SEVERITY_ERROR, "7", N_("Package pin name too long"),
                N_("Up to IBIS 5.1 a pin name has at most five characters, and a simulator may cut "
                   "a longer one short.")},
  [BANDWIDTH_UNUSED] = {"matrix-bandwidth-unused", IBIS_SEVERITY_WARNING, "7",
                        N_("Bandwidth in a matrix that is not banded"),
                        N_("Only a Banded_matrix has a [Bandwidth]. Remove it, or correct the "
                           "form of the matrix.")},
  [FILE_CONTENTS] = {"package-file-contents", IBIS_SEVERITY_ERROR, "7",
                     N_("Wrong contents for a .pkg file"),
                     N_("A .pkg file holds a header and one or more package models. Components "
                        "and models go in an .ibs file, and are not checked here.")},
  {0},
};

#define REPORT(check, rule, ...) ibis_check_breach(check, &rules[rule], __VA_ARGS__)

/* NaN where it is absent, or is no count, which another rule reports. */
static double
declared_count(const IbisNode *node) {
  double value = node ? ibis_number_value(node->argument) : NAN;

  return value >= 0 && value == floor(value) ? value : NAN;
}

static void
check_order(IbisCheck *check, const IbisNode *parent, guint count_id, guint data_id) {
  const IbisNode *count = ibis_node_child(parent, count_id);
  const IbisNode *data = ibis_node_child(parent, data_id);

  if (count && data && count->line > data->line)
    REPORT(check, ORDER, ibis_at_node(count), _("[%s] must come before [%s]."),
           count->keyword->name, data->keyword->name);
}

static gboolean
has_misplaced(const IbisNode *package) {
  IBIS_FOR_EACH_CHILD (child, package)
    if (child->flags & IBIS_NODE_MISPLACED)
      return TRUE;
  return FALSE;
}

static void
check_form(IbisCheck *check, const IbisNode *package, const IbisPackagePins *list) {
  const IbisNode *sections = ibis_node_child(package, IBIS_KW_NUMBER_OF_SECTIONS);
  const IbisNode *data = ibis_node_child(package, IBIS_KW_MODEL_DATA);

  if (sections && data)
    REPORT(check, FORM, ibis_at_node(sections),
           _("Package model %s has both [Number Of Sections] and [Model Data], and may have only "
             "one."),
           IBIS_SHOW(package->argument));
  else if (!sections && list->has_sections)
    REPORT(check, FORM, ibis_at_node(list->node),
           _("[Pin Numbers] gives sections, but there is no [Number Of Sections]."));
  else if (sections && !list->has_sections && list->pins->len > 0)
    REPORT(check, FORM, ibis_at_node(list->node),
           _("There is a [Number Of Sections], but no pin is followed by a section such as "
             "Len=0 L=2n /."));
  else if (!sections && !data && !has_misplaced(package))
    REPORT(check, FORM, ibis_at_node(package),
           _("Package model %s has neither [Number Of Sections] nor [Model Data]."),
           IBIS_SHOW(package->argument));
}

/* Returns whether the list is as long as declared, as far as that can be told. */
static gboolean
check_pin_count(IbisCheck *check, const IbisNode *package, const IbisPackagePins *list) {
  const IbisNode *node = ibis_node_child(package, IBIS_KW_NUMBER_OF_PINS);
  double declared = declared_count(node);
  guint listed = list->pins->len;

  if (!list->is_sound || isnan(declared) || (listed > 0 && declared == listed))
    return TRUE;
  if (listed == 0)
    REPORT(check, PIN_COUNT, ibis_at_node(list->node), _("[Pin Numbers] lists no pin."));
  else
    REPORT(check, PIN_COUNT, ibis_at_argument(node),
           ngettext("[Number Of Pins] is %s, but [Pin Numbers] lists %u pin.",
                    "[Number Of Pins] is %s, but [Pin Numbers] lists %u pins.", listed),
           IBIS_SHOW(node->argument), listed);
  return FALSE;
}

static void
check_section_count(IbisCheck *check, const IbisNode *package, const IbisPackagePins *list) {
  const IbisNode *node = ibis_node_child(package, IBIS_KW_NUMBER_OF_SECTIONS);
  double declared = declared_count(node);
  IbisText longest = {0};
  guint most = 0;

  for (guint i = 0; i < list->pins->len; i++) {
    const IbisPackagePin *pin = &g_array_index(list->pins, IbisPackagePin, i);
    guint count = 0;

    for (guint step = pin->first_step; step < pin->first_step + pin->n_steps; step++)
      count += g_array_index(list->steps, IbisStep, step).kind == IBIS_STEP_SECTION;
    if (count > most) {
      most = count;
      longest = pin->name;
    }
  }
  if (node && most > declared)
    REPORT(check, SECTION_COUNT, ibis_at_argument(node),
           ngettext("[Number Of Sections] is %s, but pin %s has %u section.",
                    "[Number Of Sections] is %s, but pin %s has %u sections.", most),
           IBIS_SHOW(node->argument), IBIS_SHOW(longest), most);
}

static void
check_pin_names(IbisCheck *check, const IbisPackagePins *list) {
  /* Later versions allow longer names. */
  if (ibis_check_error_up_to_5(check) != IBIS_SEVERITY_ERROR)
    return;
  for (guint i = 0; i < list->pins->len; i++) {
    const IbisPackagePin *pin = &g_array_index(list->pins, IbisPackagePin, i);

    if (pin->name.length > MAX_PIN_NAME)
      REPORT(check, PIN_NAME, ibis_site_narrow(ibis_at_row(list->node, pin->row), pin->name),
             _("The pin name %s is %u characters long; the limit is %d."), IBIS_SHOW(pin->name),
             (guint)pin->name.length, MAX_PIN_NAME);
  }
}

static guint
count_rows(const IbisNode *matrix) {
  guint count = 0;

  IBIS_FOR_EACH_CHILD (child, matrix)
    count += ibis_node_is(child, IBIS_KW_ROW);
  return count;
}

/* Returns whether it is sound. */
static gboolean
check_matrix(IbisCheck *check, const IbisNode *node, const IbisPackagePins *list) {
  IbisMatrix *matrix = ibis_matrix_cache_take(ibis_check_matrices(check), node, list->index);
  gboolean is_sound = matrix->is_sound;
  const IbisNode *bandwidth = ibis_node_child(node, IBIS_KW_BANDWIDTH);

  if (ibis_text_is(node->argument, "Banded_matrix"))
    check_order(check, node, IBIS_KW_BANDWIDTH, IBIS_KW_ROW);
  else if (bandwidth && is_sound)
    ibis_check_report(check, &rules[BANDWIDTH_UNUSED], ibis_at_node(bandwidth),
                      _("[Bandwidth] has no meaning in a %s."), IBIS_SHOW(node->argument));
  if (is_sound && !matrix->has_passed)
    matrix->has_passed = ibis_check_matrix_values(check, node, matrix);
  ibis_matrix_cache_put(ibis_check_matrices(check), node, matrix);
  return is_sound;
}

typedef struct {
  const IbisPackagePins *list;
  const GPtrArray *nodes;
  gboolean *is_sound;
} Matrices;

static void
check_nth_matrix(IbisCheck *check, guint index, gpointer user_data) {
  const Matrices *matrices = user_data;

  matrices->is_sound[index] =
    check_matrix(check, g_ptr_array_index(matrices->nodes, index), matrices->list);
}

/* The matrices are checked at the same time. Those with faults are then read again in turn, since
 * what is said of one depends on what was said of the last. */
static void
check_matrices(IbisCheck *check, const GPtrArray *nodes, const IbisPackagePins *list,
               IbisFaults *faults) {
  g_autofree gboolean *is_sound = g_new0(gboolean, nodes->len);
  g_autofree gsize *sizes = g_new(gsize, nodes->len);

  for (guint i = 0; i < nodes->len; i++)
    sizes[i] = ((const IbisNode *)g_ptr_array_index(nodes, i))->source.length;
  ibis_check_parts(check, nodes->len, sizes, check_nth_matrix, &(Matrices){list, nodes, is_sound});
  for (guint i = 0; i < nodes->len; i++) {
    if (is_sound[i])
      continue;
    ibis_matrix_free(ibis_matrix_read(g_ptr_array_index(nodes, i), list->index, &faults->sink));
    ibis_faults_flush(faults, check);
  }
}

static void
check_package(IbisCheck *check, const IbisNode *package) {
  const IbisNode *data = ibis_node_child(package, IBIS_KW_MODEL_DATA);
  IbisFaults faults;

  ibis_faults_init(&faults);

  g_autoptr(IbisPackagePins) list = ibis_package_pins_read(package, &faults.sink);
  gboolean is_counted_right = check_pin_count(check, package, list);

  ibis_faults_flush(&faults, check);
  check_order(check, package, IBIS_KW_NUMBER_OF_SECTIONS, IBIS_KW_PIN_NUMBERS);
  check_order(check, package, IBIS_KW_NUMBER_OF_PINS, IBIS_KW_PIN_NUMBERS);
  check_form(check, package, list);
  check_section_count(check, package, list);
  check_pin_names(check, list);
  ibis_check_section_values(check, list);
  if (!data || !list->is_sound)
    return;

  g_autoptr(GPtrArray) matrices = g_ptr_array_new();

  /* Against a list that has lost or gained a pin, every row would look wrong. */
  IBIS_FOR_EACH_CHILD (child, data)
    if (child->keyword->argument.choices &&
        (is_counted_right || count_rows(child) == list->pins->len))
      g_ptr_array_add(matrices, (gpointer)child);
  check_matrices(check, matrices, list, &faults);
}

static void
check_file_contents(IbisCheck *check, const IbisSnapshot *snapshot, const char *path) {
  const IbisGrammar *grammar = ibis_snapshot_grammar(snapshot);
  const IbisSection *first = ibis_snapshot_section(snapshot, 0);
  guint n_roots;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);

  if (grammar != &ibis_pkg_grammar)
    return;
  for (guint i = 0; i < n_roots; i++) {
    if (!ibis_grammar_admits(grammar, roots[i]->keyword)) {
      IbisSite site = ibis_at_node(roots[i]);

      REPORT(check, FILE_CONTENTS, ibis_at_text(site.section, site.line, site.text),
             _("[%s] %s cannot stand in a .pkg file, which is for package models only. Move it "
               "to an .ibs file."),
             roots[i]->keyword->name, IBIS_SHOW(ibis_node_name(roots[i])));
      return;
    }
  }
  if (!ibis_snapshot_first(snapshot, IBIS_KW_DEFINE_PACKAGE_MODEL))
    REPORT(check, FILE_CONTENTS, ibis_at_text(first, 0, (IbisText){first->text.data, 0}),
           _("This .pkg file has no [Define Package Model]."));
}

static const IbisVisitor visitors[] = {{IBIS_KW_DEFINE_PACKAGE_MODEL, check_package}, {0}};

const IbisFamily ibis_package_definition_family = {rules, visitors,
                                                   .check_file = check_file_contents};

/* The tables that list models or submodels: [Model Selector], [Add Submodel], [Driver Schedule]. */
#include "check/model/common.h"

enum {
  EMPTY,
  REPEATED,
  SELECTOR_MIXED,
  SUBMODEL_MODE,
  SCHEDULE_DELAYS,
  SCHEDULE_NESTED,
  SCHEDULE_NOT_DRIVER,
};

static const IbisRule rules[] = {
  [EMPTY] =
    {"model-list-empty", IBIS_SEVERITY_ERROR, "6", N_("List of models with no rows"),
     N_("A [Model Selector] with no rows leaves its pins without a model. An empty [Add Submodel] "
        "or [Driver Schedule] is a warning: its rows have probably been lost or commented out.")},
  [REPEATED] =
    {"model-list-repeated", IBIS_SEVERITY_WARNING, NULL, N_("Model listed twice"),
     N_("A selector that offers a model twice usually has a copied row whose name was not changed. "
        "A submodel that is added twice in the same mode has its current counted twice.")},
  [SELECTOR_MIXED] = {"selector-mixed", IBIS_SEVERITY_WARNING, "6",
                      N_("Selector of both series and other models"),
                      N_("A series model joins two pins and any other sits on one, so wherever "
                         "this selector is used, some of its choices cannot work.")},
  [SUBMODEL_MODE] =
    {"submodel-mode", IBIS_SEVERITY_ERROR, "6", N_("Submodel added in a mode that the model lacks"),
     N_("A model that cannot drive has no Driving mode, and one that cannot be turned off has no "
        "Non-Driving mode. All always fits. It is a warning when a Fall_back submodel, which acts "
        "only while driving, is added where it never will.")},
  [SCHEDULE_DELAYS] =
    {"schedule-delays", IBIS_SEVERITY_ERROR, "6", N_("Impossible delays in [Driver Schedule]"),
     N_("No delay is negative, and each stage has to end a cycle as it began. So a row gives both "
        "on delays, both off delays, both delays of one edge, or all four. With all four, a stage "
        "that turns on first on one edge turns off first on the other.")},
  [SCHEDULE_NESTED] =
    {"schedule-nested", IBIS_SEVERITY_ERROR, "6", N_("Scheduled model with a schedule of its own"),
     N_("A schedule has one level. It cannot list its own model, or any other that has a [Driver "
        "Schedule]. Give each stage, the first included, a plain model.")},
  [SCHEDULE_NOT_DRIVER] = {"schedule-not-driver", IBIS_SEVERITY_WARNING, "6",
                           N_("Scheduled model that does not drive"),
                           N_("Only the pullup, pulldown and edges of a scheduled model are used, "
                              "so one that has none adds nothing to the buffer.")},
  {0},
};

enum {
  MODE_DRIVING = 1 << 0,
  MODE_NON_DRIVING = 1 << 1,
};

static void
check_not_empty(IbisCheck *check, const IbisNode *list) {
  if (list->n_rows > 0)
    return;
  if (ibis_node_is(list, IBIS_KW_MODEL_SELECTOR))
    ibis_check_report(check, &rules[EMPTY], ibis_at_node(list), _("Selector %s lists no models."),
                      IBIS_OWNER(list));
  else
    ibis_check_report_as(check, &rules[EMPTY], IBIS_SEVERITY_WARNING, ibis_at_node(list),
                         _("[%s] of %s has no rows."), list->keyword->name, IBIS_OWNER(list));
}

static void
report_repeated(IbisCheck *check, const IbisNode *list, IbisSite name) {
  ibis_check_report(check, &rules[REPEATED], name, _("[%s] of %s already lists %s."),
                    list->keyword->name, IBIS_OWNER(list), IBIS_SHOW(name.text));
}

static void
check_selector_types(IbisCheck *check, const IbisNode *selector) {
  const IbisNode *first = NULL;

  for (guint row = 0; row < selector->n_rows; row++) {
    IbisSite name = ibis_at_cell(selector, row, IBIS_SELECTOR_MODEL);
    const IbisNode *model = ibis_check_find(check, IBIS_KW_MODEL, name.text);

    if (!model || !ibis_model_traits(model))
      continue;
    if (!first)
      first = model;
    if ((ibis_model_traits(model) ^ ibis_model_traits(first)) & IBIS_MODEL_SERIES) {
      ibis_check_report(check, &rules[SELECTOR_MIXED], name,
                        _("Selector %s offers both %s model %s and %s model %s."),
                        IBIS_OWNER(selector), IBIS_TYPE_OF(first), IBIS_OWNER(first),
                        IBIS_TYPE_OF(model), IBIS_OWNER(model));
      return;
    }
  }
}

static void
check_selector(IbisCheck *check, const IbisNode *selector) {
  g_autoptr(IbisTextMap) seen = ibis_text_map_new();

  check_not_empty(check, selector);
  for (guint row = 0; row < selector->n_rows; row++) {
    IbisSite name = ibis_at_cell(selector, row, IBIS_SELECTOR_MODEL);

    if (!ibis_text_map_add(seen, name.text, 0))
      report_repeated(check, selector, name);
  }
  check_selector_types(check, selector);
}

static guint
modes_of_word(IbisText word) {
  return (ibis_text_is(word, "Driving") || ibis_text_is(word, "All") ? MODE_DRIVING : 0) |
         (ibis_text_is(word, "Non-Driving") || ibis_text_is(word, "All") ? MODE_NON_DRIVING : 0);
}

static guint
modes_of_type(IbisModelTraits traits) {
  if (!(traits & IBIS_MODEL_DRIVES))
    return MODE_NON_DRIVING;
  return traits & IBIS_MODEL_DISABLES ? MODE_DRIVING | MODE_NON_DRIVING : MODE_DRIVING;
}

static void
check_mode(IbisCheck *check, const IbisNode *list, guint row) {
  const IbisNode *model = list->parent;
  IbisText name = ibis_node_cell(list, row, IBIS_ADD_SUBMODEL_NAME);
  IbisSite mode = ibis_at_cell(list, row, IBIS_ADD_SUBMODEL_MODE);
  guint possible = modes_of_type(ibis_model_traits(model));
  guint wanted = modes_of_word(mode.text);
  const IbisNode *submodel = ibis_check_find(check, IBIS_KW_SUBMODEL, name);

  if (!wanted)
    return;
  if (!(wanted & possible))
    ibis_check_breach(check, &rules[SUBMODEL_MODE], mode,
                      _("%s model %s has no %s mode in which to add %s. Use %s or All."),
                      IBIS_TYPE_OF(model), IBIS_OWNER(model), IBIS_SHOW(mode.text), IBIS_SHOW(name),
                      possible == MODE_DRIVING ? "Driving" : "Non-Driving");
  else if (submodel && ibis_text_is(ibis_model_type(submodel), "Fall_back") &&
           !(wanted & possible & MODE_DRIVING))
    ibis_check_report_as(
      check, &rules[SUBMODEL_MODE], IBIS_SEVERITY_WARNING, mode,
      _("Fall_back submodel %s acts only while driving, so it does nothing in %s."),
      IBIS_SHOW(name), IBIS_OWNER(model));
}

static void
check_added_submodels(IbisCheck *check, const IbisNode *list) {
  IbisModelTraits traits = ibis_model_traits(list->parent);
  g_autoptr(IbisTextMap) driving = ibis_text_map_new();
  g_autoptr(IbisTextMap) non_driving = ibis_text_map_new();

  check_not_empty(check, list);
  for (guint row = 0; row < list->n_rows; row++) {
    IbisSite name = ibis_at_cell(list, row, IBIS_ADD_SUBMODEL_NAME);
    guint modes = modes_of_word(ibis_node_cell(list, row, IBIS_ADD_SUBMODEL_MODE));
    gboolean drives_twice = (modes & MODE_DRIVING) && !ibis_text_map_add(driving, name.text, 0);
    gboolean rests_twice =
      (modes & MODE_NON_DRIVING) && !ibis_text_map_add(non_driving, name.text, 0);

    if (drives_twice || rests_twice)
      report_repeated(check, list, name);
    if (traits && !(traits & IBIS_MODEL_SERIES))
      check_mode(check, list, row);
  }
}

/* Returns FALSE if a delay is unreadable or negative, either of which has been reported. */
static gboolean
read_delays(IbisCheck *check, const IbisNode *schedule, guint row, double *delays) {
  for (guint column = IBIS_SCHEDULE_RISE_ON; column <= IBIS_SCHEDULE_FALL_OFF; column++) {
    IbisSite cell = ibis_at_cell(schedule, row, column);

    delays[column] = ibis_number_value(cell.text);
    if (isnan(delays[column]) && !ibis_text_is(cell.text, "NA"))
      return FALSE;
    if (delays[column] < 0) {
      ibis_check_breach(check, &rules[SCHEDULE_DELAYS], cell,
                        _("%s of stage %s is %s, and must be 0 s or more."),
                        schedule->keyword->columns[column].name,
                        IBIS_SHOW(ibis_node_cell(schedule, row, IBIS_SCHEDULE_MODEL)),
                        IBIS_QUANTITY(delays[column], "s"));
      return FALSE;
    }
  }
  return TRUE;
}

static void
check_delays(IbisCheck *check, const IbisNode *schedule, guint row) {
  double delays[IBIS_SCHEDULE_FALL_OFF + 1];
  IbisSite site = ibis_at_row(schedule, row);
  IbisText stage = ibis_node_cell(schedule, row, IBIS_SCHEDULE_MODEL);

  if (!read_delays(check, schedule, row, delays))
    return;

  gboolean rise_on = !isnan(delays[IBIS_SCHEDULE_RISE_ON]);
  gboolean rise_off = !isnan(delays[IBIS_SCHEDULE_RISE_OFF]);
  gboolean fall_on = !isnan(delays[IBIS_SCHEDULE_FALL_ON]);
  gboolean fall_off = !isnan(delays[IBIS_SCHEDULE_FALL_OFF]);
  /* Rise_on and Fall_off take the stage high, and the other two take it low. */
  int n_ups = rise_on + fall_off;
  int n_downs = rise_off + fall_on;
  double rise_pulse = delays[IBIS_SCHEDULE_RISE_OFF] - delays[IBIS_SCHEDULE_RISE_ON];
  double fall_pulse = delays[IBIS_SCHEDULE_FALL_OFF] - delays[IBIS_SCHEDULE_FALL_ON];

  if (n_ups == 0 || n_ups != n_downs)
    ibis_check_breach(check, &rules[SCHEDULE_DELAYS], site,
                      _("The delays of stage %s do not make a full cycle. Give both on delays, "
                        "both off delays, both delays of one edge, or all four."),
                      IBIS_SHOW(stage));
  else if (rise_pulse * fall_pulse > 0)
    ibis_check_report_as(check, &rules[SCHEDULE_DELAYS],
                         ibis_check_version(check) < 50 ? IBIS_SEVERITY_WARNING
                                                        : ibis_check_error_up_to_5(check),
                         site,
                         _("Stage %s has its on and off delays in the same order on both edges, "
                           "which leaves its initial state ambiguous."),
                         IBIS_SHOW(stage));
  else if (rise_pulse == 0 || fall_pulse == 0)
    ibis_check_report_as(
      check, &rules[SCHEDULE_DELAYS], IBIS_SEVERITY_WARNING, site,
      _("Stage %s turns on and off at the same moment, %s after the edge."), IBIS_SHOW(stage),
      IBIS_QUANTITY(delays[rise_pulse == 0 ? IBIS_SCHEDULE_RISE_ON : IBIS_SCHEDULE_FALL_ON], "s"));
}

static void
check_stage(IbisCheck *check, const IbisNode *schedule, guint row) {
  IbisSite name = ibis_at_cell(schedule, row, IBIS_SCHEDULE_MODEL);
  const IbisNode *stage = ibis_check_find(check, IBIS_KW_MODEL, name.text);
  IbisModelTraits traits = stage ? ibis_model_traits(stage) : 0;

  if (ibis_node_child(stage, IBIS_KW_DRIVER_SCHEDULE))
    ibis_check_breach(check, &rules[SCHEDULE_NESTED], name,
                      _("Model %s schedules %s, which has a [Driver Schedule] itself."),
                      IBIS_OWNER(schedule), IBIS_OWNER(stage));
  else if (traits && !(traits & IBIS_MODEL_DRIVES))
    ibis_check_report(check, &rules[SCHEDULE_NOT_DRIVER], name,
                      _("Model %s schedules %s model %s, which does not drive."),
                      IBIS_OWNER(schedule), IBIS_TYPE_OF(stage), IBIS_OWNER(stage));
}

static void
check_schedule(IbisCheck *check, const IbisNode *schedule) {
  check_not_empty(check, schedule);
  for (guint row = 0; row < schedule->n_rows; row++) {
    check_stage(check, schedule, row);
    if (ibis_keyword_allows_width(schedule->keyword, ibis_node_n_cells(schedule, row)))
      check_delays(check, schedule, row);
  }
}

static const IbisVisitor visitors[] = {
  {IBIS_KW_MODEL_SELECTOR, check_selector},
  {IBIS_KW_ADD_SUBMODEL, check_added_submodels},
  {IBIS_KW_DRIVER_SCHEDULE, check_schedule},
  {0},
};

const IbisFamily ibis_model_lists_family = {rules, visitors};

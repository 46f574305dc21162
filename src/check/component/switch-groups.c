/* [Series Switch Groups]. */
#include "check/check.h"

enum {
  FORM,
  UNDEFINED,
  REPEATED,
  UNUSED
};

static const IbisRule rules[] = {
  [FORM] = {"switch-state-form", IBIS_SEVERITY_ERROR, "5", N_("Badly written switch state"),
            N_("A state is On or Off, then the groups that are so, then a slash. It may run over "
               "several lines, so only the slash ends it.")},
  [UNDEFINED] = {"switch-group-undefined", IBIS_SEVERITY_ERROR, "5", N_("No such switch group"),
                 N_("A state can name only groups from the fourth column of [Series Pin Mapping]. "
                    "Names are case-sensitive.")},
  [REPEATED] = {"switch-group-repeated", IBIS_SEVERITY_WARNING, "5",
                N_("Group named twice in a state"),
                N_("A state settles each group once. The second mention was probably meant for "
                   "another group.")},
  [UNUSED] = {"switch-group-unused", IBIS_SEVERITY_NOTE, "5", N_("Group that no state names"),
              N_("A group that a state leaves out takes the opposite setting, so this is legal. It "
                 "may also be a mistyped name in [Series Pin Mapping].")},
  {0},
};

typedef struct {
  IbisCheck *check;
  IbisTextMap *groups; /* to their first rows in [Series Pin Mapping] */
  IbisTextMap *undefined;
  guint *last_state; /* by that row: the state, from 1, that last named the group */
  guint n_states;
  gboolean is_open;
  IbisText setting; /* the word that began the open state */
  IbisSite last_word;
} Reader;

static void
report_unclosed(const Reader *reader, IbisSeverity severity) {
  ibis_check_report_as(reader->check, &rules[FORM], severity, reader->last_word,
                       _("This state needs a slash after “%s” to end it."),
                       IBIS_SHOW(reader->last_word.text));
}

static void
read_group(Reader *reader, IbisSite site) {
  int group = ibis_text_map_get(reader->groups, site.text);

  if (group < 0) {
    if (ibis_text_map_size(reader->groups) > 0 &&
        ibis_text_map_add(reader->undefined, site.text, 0))
      ibis_check_breach(reader->check, &rules[UNDEFINED], site,
                        _("Group %s is not in [Series Pin Mapping].%s"), IBIS_SHOW(site.text),
                        ibis_hint_from_map(reader->check, reader->groups, site.text).string);
    return;
  }
  if (reader->last_state[group] == reader->n_states)
    ibis_check_report(reader->check, &rules[REPEATED], site,
                      _("This state already names group %s."), IBIS_SHOW(site.text));
  reader->last_state[group] = reader->n_states;
}

static void
read_word(Reader *reader, IbisSite site, gboolean starts_line) {
  gboolean is_group = ibis_text_map_get(reader->groups, site.text) >= 0;
  gboolean is_setting = (ibis_text_is(site.text, "On") || ibis_text_is(site.text, "Off")) &&
                        !(is_group && reader->is_open);

  /* One state may have both an On and an Off list, so a change of setting is less certain. */
  if (reader->is_open && is_setting && starts_line) {
    report_unclosed(reader, site.text.length == reader->setting.length
                              ? ibis_check_error_up_to_5(reader->check)
                              : IBIS_SEVERITY_WARNING);
    reader->is_open = FALSE;
  }
  if (!reader->is_open) {
    reader->is_open = TRUE;
    reader->setting = site.text;
    reader->n_states++;
    if (!is_setting)
      ibis_check_breach(reader->check, &rules[FORM], site,
                        _("A state starts with On or Off, not “%s”."), IBIS_SHOW(site.text));
    if (is_group && !is_setting)
      read_group(reader, site);
  } else if (!is_setting) {
    read_group(reader, site);
  }
  reader->last_word = site;
}

static void
read_row(Reader *reader, const IbisNode *states, guint row) {
  IbisSite site = ibis_at_row(states, row);
  IbisText rest = site.text;

  for (IbisText word = ibis_text_next_word(&rest); word.data; word = ibis_text_next_word(&rest)) {
    gboolean closes = word.data[word.length - 1] == '/';
    IbisText name = {word.data, word.length - (closes ? 1 : 0)};

    if (name.length > 0 || !reader->is_open)
      read_word(reader, ibis_site_narrow(site, name.length > 0 ? name : word),
                word.data == site.text.data);
    if (closes)
      reader->is_open = FALSE;
  }
}

static void
check_all_named(const Reader *reader, const IbisNode *mapping) {
  for (guint i = 0; i < ibis_text_map_size(reader->groups); i++) {
    IbisText name = ibis_text_map_key(reader->groups, i);
    int row = ibis_text_map_get(reader->groups, name);

    if (reader->last_state[row] == 0)
      ibis_check_report(reader->check, &rules[UNUSED],
                        ibis_at_cell(mapping, row, IBIS_SERIES_GROUP),
                        _("No state in [Series Switch Groups] names group %s."), IBIS_SHOW(name));
  }
}

static void
check_states(IbisCheck *check, const IbisNode *states) {
  const IbisNode *mapping = ibis_node_child(states->parent, IBIS_KW_SERIES_PIN_MAPPING);
  guint n_switches = mapping ? mapping->n_rows : 0;
  g_autoptr(IbisTextMap) groups = ibis_text_map_new();
  g_autoptr(IbisTextMap) undefined = ibis_text_map_new();
  g_autofree guint *last_state = g_new0(guint, n_switches + 1);
  Reader reader = {check, groups, undefined, last_state};

  for (guint row = 0; row < n_switches; row++)
    if (ibis_node_cell(mapping, row, IBIS_SERIES_GROUP).data)
      ibis_text_map_add(groups, ibis_node_cell(mapping, row, IBIS_SERIES_GROUP), (int)row);
  for (guint row = 0; row < states->n_rows; row++)
    read_row(&reader, states, row);
  if (reader.is_open)
    report_unclosed(&reader, ibis_check_error_up_to_5(check));
  if (states->n_rows == 0)
    ibis_check_breach(check, &rules[FORM], ibis_at_node(states),
                      _("[Series Switch Groups] lists no state, but needs one as the default."));
  else if (ibis_text_map_size(groups) == 0)
    ibis_check_breach(
      check, &rules[UNDEFINED], ibis_at_node(states),
      _("The component has switch states, but no [Series Pin Mapping] row with a group."));
  else if (ibis_text_map_size(undefined) == 0)
    check_all_named(&reader, mapping);
}

static const IbisVisitor visitors[] = {{IBIS_KW_SERIES_SWITCH_GROUPS, check_states}, {0}};

const IbisFamily ibis_switch_groups_family = {rules, visitors};

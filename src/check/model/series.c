/* Series and Series_switch models. */
#include "check/model/common.h"

enum {
  STATE_MISSING,
  OUTSIDE_STATE,
  PATH_EMPTY,
  ELEMENT_ORPHAN,
  MOSFET_VDS,
  MOSFET_COUNT,
};

static const IbisRule rules[] = {
  [STATE_MISSING] =
    {"switch-state-missing", IBIS_SEVERITY_ERROR, "6", N_("Switch without [On] or [Off]"),
     N_("A Series_switch model describes both of its states. An open switch is commonly an [Off] "
        "with a large [R Series]. A part with one state is of type Series.")},
  [OUTSIDE_STATE] =
    {"switch-element-outside", IBIS_SEVERITY_ERROR, "6",
     N_("Series element in neither state of a switch"),
     N_("In a switch, every series element follows [On] or [Off], with no other kind of keyword in "
        "between. One that is there in both states is written under each.")},
  [PATH_EMPTY] = {"series-path-empty", IBIS_SEVERITY_WARNING, "6",
                  N_("Series path with no element"),
                  N_("A series model, or the [On] state of a switch, that has no resistor, "
                     "inductor, capacitor or table leaves its two pins unconnected.")},
  [ELEMENT_ORPHAN] = {"series-element-orphan", IBIS_SEVERITY_ERROR, "6",
                      N_("Parasitic without its series element"),
                      N_("[Rl Series] is the resistance of [L Series], and [Rc Series] and [Lc "
                         "Series] belong to [C Series] in the same state. A resistor or inductor "
                         "of its own is [R Series] or [L Series].")},
  [MOSFET_VDS] =
    {"series-mosfet-vds", IBIS_SEVERITY_ERROR, "6", N_("Unusable Vds"),
     N_("A simulator scales the current of a [Series MOSFET] by dividing by Vds, so that has to be "
        "above 0. Several tables in one state each have a different Vds.")},
  [MOSFET_COUNT] =
    {"series-mosfet-count", IBIS_SEVERITY_ERROR, "6", N_("Too many [Series MOSFET] tables"),
     N_("One path may have 100 of these tables. Many simulators use only the first.")},
  {0},
};

#define MAX_MOSFETS 100

static const IbisNode *
first_element(const IbisNode *path) {
  IBIS_FOR_EACH_CHILD (child, path)
    if (ibis_keyword_has_parent(child->keyword, IBIS_KW_ON))
      return child;
  return NULL;
}

static void
check_parasitic(IbisCheck *check, const IbisNode *path, IbisKeywordId id, IbisKeywordId owner) {
  const IbisNode *parasitic = ibis_node_child(path, id);

  if (parasitic && !ibis_node_child(path, owner))
    ibis_check_breach(check, &rules[ELEMENT_ORPHAN], ibis_at_node(parasitic),
                      _("[%s] of %s needs [%s] in the same path."), parasitic->keyword->name,
                      IBIS_OWNER(path), ibis_check_keyword_name(check, owner));
}

static void
check_vds(IbisCheck *check, const IbisNode *mosfet) {
  const IbisParam *vds = ibis_node_param(mosfet, "Vds");

  if (!vds)
    return;
  if (vds->value[0] <= 0) {
    ibis_check_breach(check, &rules[MOSFET_VDS], ibis_at_param(mosfet, vds),
                      _("Vds of %s is %s, and must be above 0 V."), IBIS_OWNER(mosfet),
                      IBIS_QUANTITY(vds->value[0], "V"));
    return;
  }
  for (const IbisNode *earlier = mosfet->parent->children; earlier != mosfet;
       earlier = earlier->next) {
    if (ibis_node_param_value(earlier, "Vds", IBIS_CORNER_TYP) == vds->value[0]) {
      ibis_check_breach(check, &rules[MOSFET_VDS], ibis_at_param(mosfet, vds),
                        _("Model %s already has a [Series MOSFET] at a Vds of %s in this path."),
                        IBIS_OWNER(mosfet), IBIS_QUANTITY(vds->value[0], "V"));
      return;
    }
  }
}

static void
check_mosfets(IbisCheck *check, const IbisNode *path) {
  const IbisNode *first_extra = NULL;
  guint count = 0;

  IBIS_FOR_EACH_CHILD (child, path) {
    if (!ibis_node_is(child, IBIS_KW_SERIES_MOSFET))
      continue;
    if (++count <= MAX_MOSFETS)
      check_vds(check, child);
    else if (!first_extra)
      first_extra = child;
  }
  if (first_extra)
    ibis_check_breach(check, &rules[MOSFET_COUNT], ibis_at_node(first_extra),
                      _("Model %s has %u [Series MOSFET] tables in one path, and may have %u."),
                      IBIS_OWNER(path), count, MAX_MOSFETS);
}

/* @path is a Series model, or a state of a switch. */
static void
check_path(IbisCheck *check, const IbisNode *path) {
  check_parasitic(check, path, IBIS_KW_RL_SERIES, IBIS_KW_L_SERIES);
  check_parasitic(check, path, IBIS_KW_RC_SERIES, IBIS_KW_C_SERIES);
  check_parasitic(check, path, IBIS_KW_LC_SERIES, IBIS_KW_C_SERIES);
  check_mosfets(check, path);
}

static void
check_switch(IbisCheck *check, const IbisNode *model) {
  const IbisNode *on = ibis_node_child(model, IBIS_KW_ON);
  const IbisNode *off = ibis_node_child(model, IBIS_KW_OFF);
  const IbisNode *stray = first_element(model);

  if (!on && !off)
    ibis_check_breach(check, &rules[STATE_MISSING], ibis_at_node(model),
                      _("Switch %s has neither [On] nor [Off], and needs both."),
                      IBIS_OWNER(model));
  else if (!on || !off)
    ibis_check_breach(check, &rules[STATE_MISSING], ibis_at_node(model),
                      _("Switch %s has no [%s]."), IBIS_OWNER(model), on ? "Off" : "On");
  else if (stray)
    ibis_check_breach(check, &rules[OUTSIDE_STATE], ibis_at_node(stray),
                      _("[%s] of switch %s must stand under [On] or [Off]."), stray->keyword->name,
                      IBIS_OWNER(model));
  else if (!first_element(on))
    ibis_check_report(check, &rules[PATH_EMPTY], ibis_at_node(on),
                      _("Switch %s has no series element under [On]."), IBIS_OWNER(model));
}

static void
check_model(IbisCheck *check, const IbisNode *model) {
  IbisModelTraits traits = ibis_model_traits(model);
  gboolean is_external = ibis_node_child(model, IBIS_KW_EXTERNAL_MODEL) != NULL;

  if (traits & IBIS_MODEL_SWITCH) {
    if (!is_external)
      check_switch(check, model);
  } else if (traits & IBIS_MODEL_SERIES) {
    check_path(check, model);
    if (!is_external && !first_element(model) && !ibis_node_child(model, IBIS_KW_ON))
      ibis_check_report(check, &rules[PATH_EMPTY], ibis_at_node(model),
                        _("Series model %s has no series element."), IBIS_OWNER(model));
  }
}

static const IbisVisitor visitors[] = {
  {IBIS_KW_MODEL, check_model},
  {IBIS_KW_ON, check_path},
  {IBIS_KW_OFF, check_path},
  {0},
};

const IbisFamily ibis_series_model_family = {rules, visitors};

#include "sim/spice/subcircuit.h"

#include <glib/gi18n.h>

#include "sim/spice/buffer.h"

#define MAX_NAME_LENGTH 100

G_DEFINE_QUARK(ibis_spice_error, ibis_spice_error)

static const char *const port_nodes[IBIS_SPICE_N_PORTS] = {"pin", "pin2", "ref", "in", "enable"};

static const struct {
  IbisKeywordId keyword;
  const char *sentence;
} unsupported[] = {
  {IBIS_KW_DRIVER_SCHEDULE,
   N_("[Driver Schedule] is left out: the tables of this model drive in place of its stages.")},
  {IBIS_KW_ISSO_PU, N_("[ISSO PU] is left out: the supplies are ideal.")},
  {IBIS_KW_ISSO_PD, N_("[ISSO PD] is left out: the supplies are ideal.")},
  {IBIS_KW_COMPOSITE_CURRENT, N_("[Composite Current] is left out: the supplies are ideal.")},
  {IBIS_KW_TTGND, N_("[TTgnd] is left out: the ground clamp stores no charge.")},
  {IBIS_KW_TTPOWER, N_("[TTpower] is left out: the power clamp stores no charge.")},
  {IBIS_KW_EXTERNAL_MODEL, N_("[External Model] is left out: the tables are used in its place.")},
  {IBIS_KW_ALGORITHMIC_MODEL,
   N_("[Algorithmic Model] is left out: this is the analog buffer, with no equalization.")},
  {IBIS_KW_C_COMP_MODEL, N_("[C Comp Model] is left out: C_comp is used in its place.")},
};

void
ibis_subcircuit_free(IbisSubcircuit *subcircuit) {
  if (!subcircuit)
    return;
  g_free(subcircuit->text);
  g_free(subcircuit->name);
  g_strfreev(subcircuit->omissions);
  g_free(subcircuit);
}

gboolean
ibis_subcircuit_has_port(const IbisSubcircuit *subcircuit, IbisSpicePort port) {
  for (guint i = 0; i < subcircuit->n_ports; i++) {
    if (subcircuit->ports[i] == port)
      return TRUE;
  }
  return FALSE;
}

static IbisText
pin_name(const IbisSpiceOptions *options) {
  return ibis_node_cell(options->pin_table, options->pin_row, IBIS_PIN_NAME);
}

static void
append_identifier(GString *name, IbisText text) {
  if (name->len)
    g_string_append_c(name, '_');
  for (gsize i = 0; i < MIN(text.length, MAX_NAME_LENGTH); i++)
    g_string_append_c(name, g_ascii_isalnum(text.data[i]) ? text.data[i] : '_');
}

static char *
make_name(const IbisNode *model, const IbisSpiceOptions *options) {
  GString *name = g_string_new(NULL);
  append_identifier(name, options->name ? ibis_text(options->name) : ibis_node_name(model));
  if (!options->name && options->pin_table)
    append_identifier(name, pin_name(options));
  if (!options->name)
    append_identifier(name, ibis_text(ibis_corner_name(options->corner)));
  if (!g_ascii_isalpha(name->str[0]))
    g_string_prepend(name, "ibis_");
  return g_string_free(name, FALSE);
}

static gboolean
param_is(const IbisNode *model, const char *name, const char *word) {
  const IbisParam *param = ibis_node_param(model, name);
  return ibis_text_is(ibis_param_word(param, 0), word);
}

static void
choose_ports(IbisSubcircuit *subcircuit, const IbisNode *model, IbisModelTraits traits) {
  static const IbisModelTraits needs[IBIS_SPICE_N_PORTS] = {
    [IBIS_SPICE_PORT_PIN_2] = IBIS_MODEL_SERIES,
    [IBIS_SPICE_PORT_INPUT] = IBIS_MODEL_DRIVES,
    [IBIS_SPICE_PORT_ENABLE] = IBIS_MODEL_DISABLES | IBIS_MODEL_SWITCH,
  };
  for (guint port = 0; port < IBIS_SPICE_N_PORTS; port++) {
    if (!needs[port] || traits & needs[port])
      subcircuit->ports[subcircuit->n_ports++] = port;
  }
  subcircuit->input_high = !param_is(model, "Polarity", "Inverting");
  subcircuit->enable_on = !param_is(model, "Enable", "Active-Low");
}

static void
add_package(IbisSpiceWriter *writer, const IbisSpiceOptions *options) {
  /* Without it, a pin that only a capacitor reaches would have no operating point. */
  ibis_spice_line(writer, "Rleak die ref 1e12");
  if (!options->pin_table) {
    ibis_spice_line(writer, "Vpin die pin 0");
    return;
  }
  IbisPinParasitics pin =
    ibis_pin_parasitics(options->pin_table, options->pin_row, options->package_model);
  ibis_spice_comment(writer->body, "Package");
  ibis_spice_element(writer, "R_pin", "die", "lead", pin.values[IBIS_PARASITIC_R]);
  ibis_spice_element(writer, "L_pin", "lead", "pin", pin.values[IBIS_PARASITIC_L]);
  ibis_spice_element(writer, "C_pin", "pin", "ref", pin.values[IBIS_PARASITIC_C]);

  g_autoptr(GArray) names = ibis_component_package_names(options->pin_table->parent);
  if (options->package_model)
    ibis_spice_omit(writer, _("The package model is reduced to one R, L and C for this pin, with "
                              "no coupling to other pins."));
  else if (names->len > 0)
    ibis_spice_omit(
      writer, _("Package model “%s” is left out: the values of [Pin] and [Package] are used."),
      IBIS_SHOW(g_array_index(names, IbisText, 0)));
  if (writer->traits & IBIS_MODEL_SERIES)
    ibis_spice_omit(writer, _("The package of the second pin is left out."));
}

static void
note_unsupported(IbisSpiceWriter *writer) {
  g_auto(IbisCurve) curve = IBIS_CURVE_INIT;
  for (const IbisNode *node = writer->model; node; node = ibis_node_walk(node, writer->model)) {
    for (guint i = 0; i < G_N_ELEMENTS(unsupported); i++) {
      if (ibis_node_is(node, unsupported[i].keyword))
        ibis_spice_omit(writer, "%s", _(unsupported[i].sentence));
    }
    gboolean is_iv =
      ibis_node_is(node, IBIS_KW_PULLUP) || ibis_node_is(node, IBIS_KW_PULLDOWN) ||
      ibis_node_is(node, IBIS_KW_GND_CLAMP) || ibis_node_is(node, IBIS_KW_POWER_CLAMP) ||
      ibis_node_is(node, IBIS_KW_SERIES_CURRENT) || ibis_node_is(node, IBIS_KW_SERIES_MOSFET);
    if (is_iv && !ibis_curve_load(&curve, node, writer->corner))
      ibis_spice_omit(writer,
                      ibis_curve_load(&curve, node, IBIS_CORNER_TYP)
                        ? _("[%s] has no data at this corner, so typ is used.")
                        : _("[%s] is left out: it has no data."),
                      IBIS_SHOW(ibis_node_keyword_name(node)));
  }
}

/* The header is part of the netlist, and so in English like its element names. */
static void
describe_port(GString *text, const IbisSubcircuit *subcircuit, IbisSpicePort port) {
  static const char *const meanings[IBIS_SPICE_N_PORTS] = {
    "the pin", "the second pin", "ground: the supplies are inside, and are measured from it",
    "V drives the pin high, and the other of 0 V and 1 V drives it low",
    "V turns it on, and the other of 0 V and 1 V turns it off"};
  if (port < IBIS_SPICE_PORT_INPUT)
    ibis_spice_comment(text, "  %-7s %s", port_nodes[port], meanings[port]);
  else
    ibis_spice_comment(
      text, "  %-7s %s %s", port_nodes[port],
      IBIS_SPICE(port == IBIS_SPICE_PORT_INPUT ? subcircuit->input_high : subcircuit->enable_on),
      meanings[port]);
}

static char *
assemble(const IbisSpiceWriter *writer, const IbisSubcircuit *subcircuit,
         const IbisSpiceOptions *options) {
  GString *text = g_string_new(NULL);
  ibis_spice_comment(text, "IBIS model %s (%s) at the %s corner, written by Ibiscope for ngspice.",
                     IBIS_SHOW(ibis_node_name(writer->model)),
                     IBIS_SHOW(ibis_model_type(writer->model)), ibis_corner_name(writer->corner));
  if (options->pin_table)
    ibis_spice_comment(text, "With the package of pin %s of %s.", IBIS_SHOW(pin_name(options)),
                       IBIS_SHOW(ibis_node_name(ibis_node_root(options->pin_table))));
  else
    ibis_spice_comment(text, "With no package: the pin is the die pad.");
  ibis_spice_comment(text, "Ports:");
  for (guint i = 0; i < subcircuit->n_ports; i++)
    describe_port(text, subcircuit, subcircuit->ports[i]);
  if (writer->traits & IBIS_MODEL_DRIVES) {
    ibis_spice_comment(text, "Time zero of the tables is at the input edge %c %s.",
                       subcircuit->delay < 0 ? '-' : '+',
                       ibis_number_spell(fabs(subcircuit->delay), "s", 4).string);
    ibis_spice_comment(text, "Use time steps of at most %s, and start from the operating point.",
                       ibis_number_spell(subcircuit->max_step, "s", 2).string);
  }
  if (writer->omissions->len)
    ibis_spice_comment(text, "Left out or approximated:");
  for (guint i = 0; i < writer->omissions->len; i++)
    ibis_spice_comment(text, "- %s", (const char *)writer->omissions->pdata[i]);

  g_string_append_printf(text, ".subckt %s", subcircuit->name);
  for (guint i = 0; i < subcircuit->n_ports; i++)
    g_string_append_printf(text, " %s", port_nodes[subcircuit->ports[i]]);
  g_string_append_printf(text, "\n%s.ends %s\n", writer->body->str, subcircuit->name);
  return g_string_free(text, FALSE);
}

static gboolean
check_type(const IbisNode *model, IbisModelTraits traits, GError **error) {
  if (ibis_node_is(model, IBIS_KW_SUBMODEL))
    g_set_error(error, IBIS_SPICE_ERROR, IBIS_SPICE_ERROR_UNSUPPORTED,
                _("“%s” is a submodel. Export a model that adds it."),
                IBIS_SHOW(ibis_node_name(model)));
  else if (!traits)
    g_set_error(error, IBIS_SPICE_ERROR, IBIS_SPICE_ERROR_INCOMPLETE,
                _("Model “%s” has no known Model_type."), IBIS_SHOW(ibis_node_name(model)));
  else if (traits & IBIS_MODEL_TRUE_DIFFERENTIAL)
    g_set_error(error, IBIS_SPICE_ERROR, IBIS_SPICE_ERROR_UNSUPPORTED,
                _("Model “%s” is a true differential buffer, which only its [External Model] "
                  "describes."),
                IBIS_SHOW(ibis_node_name(model)));
  else
    return TRUE;
  return FALSE;
}

static gboolean
add_model(IbisSpiceWriter *writer, IbisSubcircuit *subcircuit, GError **error) {
  g_auto(IbisOutputStage) driver = {0};
  if (writer->traits & IBIS_MODEL_SERIES)
    return ibis_spice_add_series(writer, error);
  return ibis_spice_add_passives(writer, &driver, error) &&
         (!(writer->traits & IBIS_MODEL_DRIVES) ||
          ibis_spice_add_driver(writer, &driver, subcircuit, error));
}

IbisSubcircuit *
ibis_subcircuit_new(const IbisSnapshot *snapshot, const IbisNode *model,
                    const IbisSpiceOptions *options, GError **error) {
  IbisModelTraits traits = ibis_model_traits(model);
  if (!check_type(model, traits, error))
    return NULL;
  g_autoptr(IbisSubcircuit) subcircuit = g_new0(IbisSubcircuit, 1);
  subcircuit->name = make_name(model, options);
  subcircuit->max_step = INFINITY;
  choose_ports(subcircuit, model, traits);

  g_autoptr(GString) body = g_string_new(NULL);
  g_autoptr(GPtrArray) omissions = g_ptr_array_new_with_free_func(g_free);
  g_autofree char *enabled =
    g_strdup_printf("V(enable,ref) %s %s",
                    subcircuit->enable_on ? ">" : "<=", IBIS_SPICE(IBIS_SPICE_LOGIC_THRESHOLD));
  IbisSpiceWriter writer = {snapshot, model, traits, options->corner, enabled, 0, body, omissions};
  note_unsupported(&writer);
  add_package(&writer, options);
  if (!add_model(&writer, subcircuit, error))
    return NULL;
  subcircuit->text = assemble(&writer, subcircuit, options);
  g_ptr_array_add(omissions, NULL);
  subcircuit->omissions = g_strdupv((char **)omissions->pdata);
  return g_steal_pointer(&subcircuit);
}

/* A [Model] at one corner as a SPICE subcircuit, in the dialect of ngspice. */
#pragma once

#include "analysis/pin-parasitics.h"

#define IBIS_SPICE_ERROR (ibis_spice_error_quark())
GQuark ibis_spice_error_quark(void);

typedef enum {
  IBIS_SPICE_ERROR_UNSUPPORTED, /* a kind of model that has no subcircuit */
  IBIS_SPICE_ERROR_INCOMPLETE,  /* the model lacks something that its subcircuit needs */
} IbisSpiceError;

/* A subcircuit has those that apply to its model, in this order. The supplies are inside it. */
typedef enum {
  IBIS_SPICE_PORT_PIN,    /* the package's pin, or the die pad where there is no package */
  IBIS_SPICE_PORT_PIN_2,  /* series models: the other end */
  IBIS_SPICE_PORT_GROUND, /* what all voltages are measured from; usually node 0 */
  IBIS_SPICE_PORT_INPUT,  /* drivers */
  IBIS_SPICE_PORT_ENABLE, /* drivers with a high-impedance state, and series switches */
  IBIS_SPICE_N_PORTS,
} IbisSpicePort;

/* The input and enable ports take 0 V and 1 V, and switch as they pass this. */
#define IBIS_SPICE_LOGIC_THRESHOLD 0.5

typedef struct {
  IbisCorner corner;
  const char *name;          /* for the subcircuit; NULL makes one of the model, pin and corner */
  const IbisNode *pin_table; /* with @pin_row, the pin whose R, L and C to add; NULL for none */
  guint pin_row;
  const IbisPackageModel *package_model; /* may be NULL */
} IbisSpiceOptions;

typedef struct {
  char *text; /* comments, then .subckt to .ends: ASCII, and safe to put in a netlist */
  char *name; /* letters, digits and underscores */
  guint n_ports;
  IbisSpicePort ports[IBIS_SPICE_N_PORTS];
  double input_high; /* the input's volts, 1 or 0, that drive the pin high; the other drives low */
  double enable_on;  /* the enable's volts, 1 or 0, that turn the driver or the switch on */
  /* Seconds from the input's passing the threshold to the tables' time zero. It is negative where
   * idle time has been cut from the start of the tables. */
  double delay;
  double settling; /* seconds from then until the slower edge is over; 0 if it does not drive */
  double max_step; /* the longest time step that follows its edges; infinite if it has none */
  GStrv omissions; /* what is left out or approximated, as translated sentences; never NULL */
} IbisSubcircuit;

/* @model is a [Model] of @snapshot. NULL, with the reason, if it cannot be exported. Safe on any
 * thread. */
IbisSubcircuit *ibis_subcircuit_new(const IbisSnapshot *snapshot, const IbisNode *model,
                                    const IbisSpiceOptions *options, GError **error);
void ibis_subcircuit_free(IbisSubcircuit *subcircuit);

gboolean ibis_subcircuit_has_port(const IbisSubcircuit *subcircuit, IbisSpicePort port);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisSubcircuit, ibis_subcircuit_free)

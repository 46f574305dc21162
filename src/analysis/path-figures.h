/* The length, delay and impedance of a board's path. Delay is time of flight: each section adds the
 * root of its total L times its total C. Loads, resistance and series parts add none. */
#pragma once

#include "format/board.h"

typedef struct {
  double inductance; /* these three are the totals of a section, and 0 for any other step */
  double resistance;
  double capacitance;
  double delay;     /* of the step itself */
  double impedance; /* NaN unless it is a section with both L and C */
  double distance;  /* from the path's start to the step's far end, in the file's units of length */
  double arrival;   /* the delay over the same way; an Endfork is back where its Fork stood */
} IbisStepFigures;

typedef struct {
  GArray *steps; /* IbisStepFigures, one for each step of the path */
  guint n_nodes;
  double length; /* these four are sums over all sections, branches included */
  double inductance;
  double resistance;
  double capacitance;
  double delay;          /* to the farthest pin or node, or else to the farthest open end */
  double shortest_delay; /* to the nearest pin or node after the first step; else as @delay */
  int farthest;          /* the step that has @delay, or -1 for an empty path */
  double impedance;      /* of the distributed sections together, or else of the lumped; or NaN */
  double min_impedance;  /* among the same sections */
  double max_impedance;
} IbisPathFigures;

/* Never NULL. A path that is not sound is measured as far as it was read. */
IbisPathFigures *ibis_path_measure(const IbisPath *path);
void ibis_path_figures_free(IbisPathFigures *figures);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisPathFigures, ibis_path_figures_free)

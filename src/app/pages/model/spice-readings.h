/* The figures of a simulation, as a table with a column for each corner. */
#pragma once

#include <gtk/gtk.h>

#include "sim/spice/bench.h"

/* @readings holds IbisBenchReading. */
GtkWidget *ibiscope_readings_table_new(const GPtrArray *readings);

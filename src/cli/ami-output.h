/* What `ami run` gives: a summary for people, and the waveform as CSV, written as it is made. */
#pragma once

#include "cli/console.h"
#include "sim/ami/run.h"

void ibis_print_ami_summary(IbisConsole *console, const IbisAmiResult *result);

typedef struct IbisWaveFile IbisWaveFile;

/* Keeps the first @n_samples. The file at @path changes only when the writer is finished. */
IbisWaveFile *ibis_wave_file_open(const char *path, double sample_interval, guint64 n_samples,
                                  GError **error);

/* An IbisAmiWaveFunc. It fails with IBIS_ERROR_WRITE. */
gboolean ibis_wave_file_add(const double *samples, gsize n_samples, gpointer wave_file,
                            GError **error);

gboolean ibis_wave_file_finish(IbisWaveFile *file, GError **error);
void ibis_wave_file_free(IbisWaveFile *file);

/* Cuts the waveform at the decision point into the traces of an eye, and tells which bit each of
 * them carries. The outcome does not depend on how the waveform is divided into blocks. */
#pragma once

#include "sim/ami/run.h"

typedef struct IbisAmiSampler IbisAmiSampler;

/* The first @skipped_bits of the waveform are left out. @response_bits is the length of the impulse
 * response, which bounds the search for the link's delay. */
IbisAmiSampler *ibis_ami_sampler_new(const IbisAmiRequest *request, guint64 skipped_bits,
                                     guint response_bits);
void ibis_ami_sampler_free(IbisAmiSampler *sampler);

/* The next block, with the clock times that the receiver returned for it. */
void ibis_ami_sampler_push(IbisAmiSampler *sampler, const double *samples, gsize n_samples,
                           const double *clock_times, gsize n_clock_times);

/* Puts the eye and the start of the waveform into @result. Fails if there is too little for an eye.
 */
gboolean ibis_ami_sampler_finish(IbisAmiSampler *sampler, IbisAmiResult *result, GError **error);

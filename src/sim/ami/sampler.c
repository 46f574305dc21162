#include "sim/ami/sampler.h"

#include <glib/gi18n.h>

#include "sim/ami/host.h"
#include "sim/ami/opening.h"
#include "sim/ami/prbs.h"
#include "sim/ami/trace-density.h"

#define TRAINING_BITS 1024   /* from which the delay is found */
#define MODEL_DELAY_BITS 128 /* that AMI_GetWave may add to the impulse response's */
#define CLOCK_SLACK_BITS 256 /* by which a clock time may miss the block that brings it */
#define SHOWN_BITS 256

/* Samples, instants and bits count from the start of the run. */
struct IbisAmiSampler {
  guint samples_per_bit;
  double bit_time;
  guint prbs;
  gint64 first_bit; /* of the waveform that is not skipped */
  guint n_lags;

  GArray *samples; /* double: those that may still be needed */
  gint64 start;    /* the number of the first of them */
  gint64 end;
  GArray *instants; /* double: the model's clock, where it is not yet used */
  gboolean clocked;

  IbisTraceDensity *density; /* NULL until trained, as are the fields below */
  GArray *shown;
  double swing;
  gint64 delay; /* from a bit's first sample to where it is best sampled */
  gboolean inverted;
  IbisPrbs sent;
  gint64 n_sent;
  gboolean last_sent;
  gint64 next_bit; /* to sample without a clock */
};

IbisAmiSampler *
ibis_ami_sampler_new(const IbisAmiRequest *request, guint64 skipped_bits, guint response_bits) {
  IbisAmiSampler *sampler = g_new0(IbisAmiSampler, 1);
  sampler->samples_per_bit = request->samples_per_bit;
  sampler->bit_time = 1 / request->bit_rate;
  sampler->prbs = request->prbs;
  sampler->first_bit = (gint64)skipped_bits;
  sampler->n_lags = response_bits + MODEL_DELAY_BITS;
  sampler->samples = g_array_new(FALSE, FALSE, sizeof(double));
  sampler->start = sampler->first_bit * request->samples_per_bit;
  sampler->instants = g_array_new(FALSE, FALSE, sizeof(double));
  return sampler;
}

void
ibis_ami_sampler_free(IbisAmiSampler *sampler) {
  g_array_unref(sampler->samples);
  g_array_unref(sampler->instants);
  g_clear_pointer(&sampler->shown, g_array_unref);
  g_clear_pointer(&sampler->density, ibis_trace_density_free);
  g_free(sampler);
}

/* The start of the waveform, with the bits that may have caused it. */
typedef struct {
  const double *samples;
  gsize samples_per_bit;
  gsize n_bits;
  gsize n_lags;
  const gint8 *sent; /* ±1, or 0 before the run; sent[n_lags] was sent as the samples begin */
} Training;

static gint8 *
recall_bits(const IbisAmiSampler *sampler, gsize n_bits) {
  gint8 *sent = g_new0(gint8, sampler->n_lags + n_bits);
  IbisPrbs prbs = ibis_prbs_start(sampler->prbs, 0);
  gint64 origin = sampler->first_bit - sampler->n_lags;
  for (gint64 bit = 0; bit < sampler->first_bit + (gint64)n_bits; bit++) {
    gboolean is_one = ibis_prbs_next(&prbs);
    if (bit >= origin)
      sent[bit - origin] = is_one ? 1 : -1;
  }
  return sent;
}

static double
correlate(const Training *training, gsize delay) {
  const gint8 *sent = training->sent + training->n_lags - delay / training->samples_per_bit;
  const double *samples = training->samples + delay % training->samples_per_bit;
  double sum = 0;
  for (gsize bit = 0; bit < training->n_bits; bit++)
    sum += sent[bit] * samples[bit * training->samples_per_bit];
  return sum;
}

static double
opening_at(const Training *training, gsize delay, gboolean inverted) {
  const gint8 *sent = training->sent + training->n_lags - delay / training->samples_per_bit;
  const double *samples = training->samples + delay % training->samples_per_bit;
  IbisOpening opening = IBIS_OPENING_UNSEEN;
  for (gsize bit = 0; bit < training->n_bits; bit++) {
    double voltage = samples[bit * training->samples_per_bit];
    if (sent[bit] == (inverted ? -1 : 1))
      opening.lowest_one = fmin(opening.lowest_one, voltage);
    else if (sent[bit] != 0)
      opening.highest_zero = fmax(opening.highest_zero, voltage);
  }
  return isfinite(ibis_opening_height(opening)) ? ibis_opening_height(opening) : -G_MAXFLOAT;
}

/* The waveform is most like the bits at the peak of the pulse response. A short sequence repeats,
 * so of equal peaks the first is taken. */
static gsize
find_rough_delay(const Training *training) {
  gsize step = MAX(training->samples_per_bit / 4, 1);
  gsize best = 0;
  double greatest = 0;
  for (gsize delay = 0; delay < training->n_lags * training->samples_per_bit; delay += step) {
    double likeness = fabs(correlate(training, delay));
    if (likeness > greatest * (1 + 1e-9)) {
      greatest = likeness;
      best = delay;
    }
  }
  return best;
}

/* Where the eye is highest, or at the pulse's peak if it is closed everywhere. */
static void
find_delay(IbisAmiSampler *sampler, const Training *training) {
  gsize rough = find_rough_delay(training);
  gsize first = rough - MIN(rough, training->samples_per_bit);
  gsize count = rough + training->samples_per_bit + 1 - first;
  g_autofree double *heights = g_new(double, count);
  g_autofree double *likenesses = g_new(double, count);
  sampler->inverted = correlate(training, rough) < 0;
  for (gsize i = 0; i < count; i++) {
    heights[i] = opening_at(training, first + i, sampler->inverted);
    likenesses[i] = fabs(correlate(training, first + i));
  }
  gsize best = ibis_find_summit(heights, count);
  sampler->delay =
    (gint64)(first + (heights[best] > 0 ? best : ibis_find_summit(likenesses, count)));
}

static void
start_eye(IbisAmiSampler *sampler) {
  g_clear_pointer(&sampler->density, ibis_trace_density_free);
  sampler->density = ibis_trace_density_new(sampler->samples_per_bit, sampler->swing);
  sampler->sent = ibis_prbs_start(sampler->prbs, 0);
  sampler->n_sent = 0;
}

static void
train(IbisAmiSampler *sampler) {
  gsize n_bits = MIN(sampler->samples->len / sampler->samples_per_bit, TRAINING_BITS);
  g_autofree gint8 *sent = recall_bits(sampler, n_bits);
  Training training = {&g_array_index(sampler->samples, double, 0), sampler->samples_per_bit,
                       n_bits, sampler->n_lags, sent};
  find_delay(sampler, &training);
  for (gsize i = 0; i < n_bits * sampler->samples_per_bit; i++)
    sampler->swing = fmax(sampler->swing, fabs(training.samples[i]));
  sampler->shown = g_array_new(FALSE, FALSE, sizeof(double));
  g_array_append_vals(sampler->shown, training.samples,
                      (guint)MIN(n_bits, SHOWN_BITS) * sampler->samples_per_bit);
  sampler->next_bit = MAX(sampler->first_bit - sampler->n_lags, 0);
  start_eye(sampler);
}

/* FALSE if the waveform does not reach far enough yet. Instants must rise from call to call. */
static gboolean
sample_at(IbisAmiSampler *sampler, double instant) {
  if (instant + sampler->samples_per_bit + 2 >= (double)sampler->end)
    return FALSE;
  gint64 bit = (gint64)floor((instant - (double)sampler->delay) / sampler->samples_per_bit + 0.5);
  double offset = instant - (double)sampler->start;
  if (bit < 0 || offset < sampler->samples_per_bit)
    return TRUE;
  for (; sampler->n_sent <= bit; sampler->n_sent++)
    sampler->last_sent = ibis_prbs_next(&sampler->sent);
  ibis_trace_density_add(sampler->density, &g_array_index(sampler->samples, double, 0), offset,
                         sampler->last_sent != sampler->inverted);
  return TRUE;
}

static void
take_traces(IbisAmiSampler *sampler) {
  guint used = 0;
  while (used < sampler->instants->len &&
         sample_at(sampler, g_array_index(sampler->instants, double, used)))
    used++;
  if (used > 0)
    g_array_remove_range(sampler->instants, 0, used);
  while (
    !sampler->clocked &&
    sample_at(sampler, (double)(sampler->next_bit * sampler->samples_per_bit + sampler->delay)))
    sampler->next_bit++;

  guint kept = CLOCK_SLACK_BITS * sampler->samples_per_bit;
  if (sampler->samples->len > 2 * kept) {
    sampler->start += sampler->samples->len - kept;
    g_array_remove_range(sampler->samples, 0, sampler->samples->len - kept);
  }
}

static void
queue_clock(IbisAmiSampler *sampler, const double *clock_times, gsize count) {
  /* A clock may start late. What was sampled without it is then given up. */
  if (count > 0 && !sampler->clocked && sampler->density)
    start_eye(sampler);
  sampler->clocked |= count > 0;
  double latest = (double)sampler->end + (double)CLOCK_SLACK_BITS * sampler->samples_per_bit;
  for (gsize i = 0; i < count; i++) {
    double instant = (clock_times[i] / sampler->bit_time + 0.5) * sampler->samples_per_bit;
    if (instant >= (double)sampler->start && instant <= latest)
      g_array_append_val(sampler->instants, instant);
  }
}

void
ibis_ami_sampler_push(IbisAmiSampler *sampler, const double *samples, gsize n_samples,
                      const double *clock_times, gsize n_clock_times) {
  gsize skipped = (gsize)CLAMP(sampler->start - sampler->end, 0, (gint64)n_samples);
  g_array_append_vals(sampler->samples, samples + skipped, (guint)(n_samples - skipped));
  sampler->end += (gint64)n_samples;
  queue_clock(sampler, clock_times, n_clock_times);
  if (!sampler->density && sampler->samples->len >= TRAINING_BITS * sampler->samples_per_bit)
    train(sampler);
  if (sampler->density)
    take_traces(sampler);
}

static char *
describe(const IbisAmiSampler *sampler, guint64 n_bits) {
  gulong count = (gulong)n_bits;
  if (sampler->clocked)
    return g_strdup_printf(ngettext("%lu bit of PRBS%u, sampled by the receiver’s clock",
                                    "%lu bits of PRBS%u, sampled by the receiver’s clock", count),
                           count, sampler->prbs);
  return g_strdup_printf(ngettext("%lu bit of PRBS%u, sampled by an ideal clock",
                                  "%lu bits of PRBS%u, sampled by an ideal clock", count),
                         count, sampler->prbs);
}

gboolean
ibis_ami_sampler_finish(IbisAmiSampler *sampler, IbisAmiResult *result, GError **error) {
  if (!sampler->density && sampler->samples->len > 0) {
    train(sampler);
    take_traces(sampler);
  }
  if (sampler->density)
    result->time_domain_eye =
      ibis_trace_density_eye(sampler->density, sampler->bit_time, sampler->clocked);
  if (!result->time_domain_eye) {
    g_set_error_literal(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_OUTPUT,
                        sampler->clocked
                          ? _("Too few of the receiver’s clock times lie within the waveform to "
                              "make an eye. Send more bits, or check the model’s clock.")
                          : _("Too few bits arrived to make an eye. Send more bits."));
    return FALSE;
  }
  result->n_eye_bits = ibis_trace_density_count(sampler->density);
  result->time_domain_eye->caption = describe(sampler, result->n_eye_bits);
  result->wave = g_steal_pointer(&sampler->shown);
  result->wave_start = (guint64)sampler->first_bit * sampler->samples_per_bit;
  if (sampler->inverted)
    g_ptr_array_add(result->notes, g_strdup(_("The link inverts the bits.")));
  return TRUE;
}

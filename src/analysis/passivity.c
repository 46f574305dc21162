#include "analysis/passivity.h"

#define MAX_ITERATIONS 500
#define MIN_ITERATIONS 30
#define MAX_PRODUCTS 100000000U
#define CONVERGED_SQUARE 1e-16

/* Coefficients are held within these, so that no product overflows or becomes subnormal. */
#define LEAST_COEFFICIENT 1e-12
#define GREATEST_COEFFICIENT 1e6

/* Four neighbours in an array, which the processor works on at once. */
typedef float Quad __attribute__((vector_size(4 * sizeof(float)), aligned(sizeof(float))));

/* A matrix scaled to a diagonal of 1. Single precision is far finer than the tolerance, and makes
 * each product several times as fast. */
typedef struct {
  const IbisMatrix *matrix;
  float *coefficients; /* one for each coupling */
  guint *starts;       /* of each row's couplings, and of what would follow the last */
  float *vector;
  float *product;
} Scaled;

static double
coefficient(double value, double mean) {
  return mean > 0 ? value / mean : copysign(INFINITY, value);
}

double
ibis_coupling_coefficient(const IbisMatrix *matrix, const IbisCoupling *coupling) {
  return coefficient(coupling->value, sqrt(fabs(matrix->diagonal[coupling->row])) *
                                        sqrt(fabs(matrix->diagonal[coupling->column])));
}

const IbisCoupling *
ibis_strongest_coupling(const IbisMatrix *matrix) {
  g_autofree double *roots = g_new0(double, matrix->size);
  const IbisCoupling *strongest = NULL;
  double greatest = -1;

  for (guint pin = 0; pin < matrix->size; pin++)
    roots[pin] = sqrt(fabs(matrix->diagonal[pin]));
  for (guint i = 0; i < matrix->couplings->len; i++) {
    const IbisCoupling *coupling = ibis_matrix_coupling(matrix, i);
    double magnitude =
      fabs(coefficient(coupling->value, roots[coupling->row] * roots[coupling->column]));

    if (magnitude > greatest) {
      greatest = magnitude;
      strongest = coupling;
    }
  }
  return strongest;
}

IbisDominance
ibis_matrix_dominance(const IbisMatrix *matrix) {
  g_autofree double *sums = g_new0(double, matrix->size);
  IbisDominance dominance = {0};
  double least_share = INFINITY;

  for (guint i = 0; i < matrix->couplings->len; i++) {
    const IbisCoupling *coupling = ibis_matrix_coupling(matrix, i);

    sums[coupling->row] += fabs(coupling->value);
    sums[coupling->column] += fabs(coupling->value);
  }
  for (guint pin = 0; pin < matrix->size; pin++) {
    if (sums[pin] <= fabs(matrix->diagonal[pin]) * (1 + IBIS_PASSIVITY_TOLERANCE))
      continue;
    dominance.n_pins++;
    if (matrix->diagonal[pin] / sums[pin] < least_share) {
      least_share = matrix->diagonal[pin] / sums[pin];
      dominance.worst_pin = pin;
      dominance.worst_sum = sums[pin];
    }
  }
  return dominance;
}

static double
dot(const double *a, const double *b, guint size) {
  double sum = 0;

  for (guint i = 0; i < size; i++)
    sum += a[i] * b[i];
  return sum;
}

static float
confine(double coefficient) {
  double magnitude = fabs(coefficient);

  if (magnitude >= LEAST_COEFFICIENT && magnitude <= GREATEST_COEFFICIENT)
    return (float)coefficient;
  return magnitude > GREATEST_COEFFICIENT ? (float)copysign(GREATEST_COEFFICIENT, coefficient) : 0;
}

static Scaled
scale_matrix(const IbisMatrix *matrix) {
  guint count = matrix->couplings->len;
  g_autofree double *scales = g_new0(double, matrix->size);
  Scaled scaled = {matrix, g_new0(float, count), g_new0(guint, matrix->size + 1),
                   g_new0(float, matrix->size), g_new0(float, matrix->size)};

  for (guint pin = 0; pin < matrix->size; pin++)
    scales[pin] = matrix->diagonal[pin] > 0 ? 1 / sqrt(matrix->diagonal[pin]) : 0;
  for (guint pin = 0, i = 0; pin < matrix->size; pin++) {
    for (; i < count && ibis_matrix_coupling(matrix, i)->row == pin; i++) {
      const IbisCoupling *coupling = ibis_matrix_coupling(matrix, i);

      scaled.coefficients[i] = confine(coupling->value * scales[pin] * scales[coupling->column]);
    }
    scaled.starts[pin + 1] = i;
  }
  return scaled;
}

static void
clear_scaled(Scaled *scaled) {
  g_free(scaled->coefficients);
  g_free(scaled->starts);
  g_free(scaled->vector);
  g_free(scaled->product);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Scaled, clear_scaled)

/* Adds the share of one row's couplings, times @own, to the product, and returns the row's sum. */
static float
multiply_row(const Scaled *scaled, guint start, guint end, float own) {
  float sum = 0;

  for (guint i = start; i < end; i++) {
    guint column = ibis_matrix_coupling(scaled->matrix, i)->column;

    sum += scaled->coefficients[i] * scaled->vector[column];
    scaled->product[column] += scaled->coefficients[i] * own;
  }
  return sum;
}

/* The same for @count columns with no gap, four at a time. */
static float
multiply_band(const float *row, gsize count, float own, const float *vector, float *product) {
  Quad sums = {0};
  gsize i = 0;

  for (; i + 4 <= count; i += 4) {
    Quad coefficients = *(const Quad *)&row[i];

    sums += coefficients * *(const Quad *)&vector[i];
    *(Quad *)&product[i] += coefficients * own;
  }

  float sum = (sums[0] + sums[1]) + (sums[2] + sums[3]);

  for (; i < count; i++) {
    sum += row[i] * vector[i];
    product[i] += row[i] * own;
  }
  return sum;
}

/* Into the product, with the diagonal left out. */
static void
multiply_couplings(const Scaled *scaled) {
  for (guint pin = 0; pin < scaled->matrix->size; pin++) {
    guint start = scaled->starts[pin];
    guint end = scaled->starts[pin + 1];

    if (start == end)
      continue;

    guint first = ibis_matrix_coupling(scaled->matrix, start)->column;
    guint last = ibis_matrix_coupling(scaled->matrix, end - 1)->column;

    if (last - first + 1 == end - start)
      scaled->product[pin] +=
        multiply_band(&scaled->coefficients[start], end - start, scaled->vector[pin],
                      &scaled->vector[first], &scaled->product[first]);
    else
      scaled->product[pin] += multiply_row(scaled, start, end, scaled->vector[pin]);
  }
}

/* With the tolerance added to the diagonal. */
static void
multiply(const Scaled *scaled, const double *vector, double *product) {
  guint size = scaled->matrix->size;

  for (guint pin = 0; pin < size; pin++) {
    scaled->vector[pin] = (float)vector[pin];
    scaled->product[pin] = 0;
  }
  multiply_couplings(scaled);
  for (guint pin = 0; pin < size; pin++)
    product[pin] = scaled->product[pin] + (1 + IBIS_PASSIVITY_TOLERANCE) * vector[pin];
}

static int
find_greatest(const double *vector, guint size) {
  guint greatest = 0;

  for (guint i = 1; i < size; i++)
    if (fabs(vector[i]) > fabs(vector[greatest]))
      greatest = i;
  return (int)greatest;
}

/* Conjugate gradients cannot converge on an indefinite matrix without meeting a direction of
 * negative curvature. Unlike a factorization, they keep a sparse matrix sparse. */
int
ibis_matrix_find_active_pin(const IbisMatrix *matrix) {
  guint size = matrix->size;

  if (matrix->couplings->len == 0)
    return -1;

  g_autoptr(GRand) generator = g_rand_new_with_seed(1);
  g_auto(Scaled) scaled = scale_matrix(matrix);
  g_autofree double *residual = g_new0(double, size);
  g_autofree double *direction = g_new0(double, size);
  g_autofree double *product = g_new0(double, size);
  guint n_iterations = CLAMP(MAX_PRODUCTS / matrix->couplings->len, MIN_ITERATIONS, MAX_ITERATIONS);

  for (guint pin = 0; pin < size; pin++)
    direction[pin] = residual[pin] = g_rand_double_range(generator, -1, 1);

  double square = dot(residual, residual, size);

  for (guint i = 0; i < n_iterations && square > CONVERGED_SQUARE; i++) {
    multiply(&scaled, direction, product);

    double energy = dot(direction, product, size);
    double previous = square;

    if (energy <= 0)
      return find_greatest(direction, size);
    for (guint pin = 0; pin < size; pin++)
      residual[pin] -= previous / energy * product[pin];
    square = dot(residual, residual, size);
    for (guint pin = 0; pin < size; pin++)
      direction[pin] = residual[pin] + square / previous * direction[pin];
  }
  return -1;
}

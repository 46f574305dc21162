#include "analysis/passivity.h"

#define MAX_ITERATIONS 500
#define MIN_ITERATIONS 30
#define MAX_PRODUCTS 100000000U
#define CONVERGED_SQUARE 1e-16

/* Two neighbours in an array, which the processor works on at once. */
typedef double Pair __attribute__((vector_size(2 * sizeof(double)), aligned(sizeof(double))));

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

/* Where each row's couplings start, and where the last row's end. Free it. */
static guint *
find_row_starts(const IbisMatrix *matrix) {
  guint *starts = g_new(guint, matrix->size + 1);

  for (guint pin = 0; pin <= matrix->size; pin++)
    starts[pin] = ibis_matrix_row_start(matrix, pin);
  return starts;
}

/* Adds the share of one row's couplings, times @own, to @product, and returns the row's own sum. */
static double
multiply_row(const IbisCoupling *row, guint count, double own, const double *vector,
             double *product) {
  double sum = 0;

  for (guint i = 0; i < count; i++) {
    sum += row[i].value * vector[row[i].column];
    product[row[i].column] += row[i].value * own;
  }
  return sum;
}

/* The same for columns with no gap, four at a time, with sums that do not wait for each other. */
static double
multiply_band(const IbisCoupling *row, guint count, double own, const double *vector,
              double *product) {
  Pair sums[2] = {0};
  gsize column = row->column;
  guint n_left = count;

  for (; n_left >= 4; n_left -= 4, row += 4, column += 4) {
    Pair first = {row[0].value, row[1].value};
    Pair second = {row[2].value, row[3].value};

    sums[0] += first * *(const Pair *)&vector[column];
    sums[1] += second * *(const Pair *)&vector[column + 2];
    *(Pair *)&product[column] += first * own;
    *(Pair *)&product[column + 2] += second * own;
  }
  sums[0] += sums[1];
  return sums[0][0] + sums[0][1] + multiply_row(row, n_left, own, vector, product);
}

/* With the diagonal left out. */
static void
multiply_couplings(const IbisMatrix *matrix, const guint *starts, const double *vector,
                   double *product) {
  memset(product, 0, matrix->size * sizeof *product);
  for (guint pin = 0; pin < matrix->size; pin++) {
    const IbisCoupling *row = ibis_matrix_coupling(matrix, starts[pin]);
    guint count = starts[pin + 1] - starts[pin];
    gboolean is_band = count > 0 && row[count - 1].column - row[0].column == count - 1;

    product[pin] += is_band ? multiply_band(row, count, vector[pin], vector, product)
                            : multiply_row(row, count, vector[pin], vector, product);
  }
}

/* With the matrix scaled to a diagonal of 1, to which the tolerance is added. */
static void
multiply(const IbisMatrix *matrix, const guint *starts, const double *scale, const double *vector,
         double *product) {
  g_autofree double *scaled = g_new0(double, matrix->size);

  for (guint pin = 0; pin < matrix->size; pin++)
    scaled[pin] = scale[pin] * vector[pin];
  multiply_couplings(matrix, starts, scaled, product);
  for (guint pin = 0; pin < matrix->size; pin++)
    product[pin] = scale[pin] * product[pin] + (1 + IBIS_PASSIVITY_TOLERANCE) * vector[pin];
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
  g_autofree guint *starts = find_row_starts(matrix);
  g_autofree double *scale = g_new0(double, size);
  g_autofree double *residual = g_new0(double, size);
  g_autofree double *direction = g_new0(double, size);
  g_autofree double *product = g_new0(double, size);
  guint n_iterations = CLAMP(MAX_PRODUCTS / matrix->couplings->len, MIN_ITERATIONS, MAX_ITERATIONS);

  for (guint pin = 0; pin < size; pin++) {
    scale[pin] = matrix->diagonal[pin] > 0 ? 1 / sqrt(matrix->diagonal[pin]) : 0;
    direction[pin] = residual[pin] = g_rand_double_range(generator, -1, 1);
  }

  double square = dot(residual, residual, size);

  for (guint i = 0; i < n_iterations && square > CONVERGED_SQUARE; i++) {
    multiply(matrix, starts, scale, direction, product);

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

// What the native backends cost without Java: timer MATRIX spqr|cholmod THREADS ROUNDS
// Prints the factor's entries, then the least seconds of the ordering, the factoring and one solve.
// MatrixFile.java describes the matrix's format.
#include <algorithm>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

#include "SuiteSparseQR.hpp"
#include "process_state.h"

namespace {

using Index = SuiteSparse_long;

cholmod_common common;

struct Timings {
  double entries = 0;
  double analysis = std::numeric_limits<double>::infinity();
  double factor = analysis;
  double solve = analysis;
};

template <typename Work>
void keepLeast(double& seconds, Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  if (common.status != CHOLMOD_OK) {
    throw std::runtime_error("SuiteSparse failed with status " + std::to_string(common.status));
  }
  seconds = std::min(seconds, elapsed.count());
}

// The file's compressed rows of S are the compressed columns of its transpose.
cholmod_sparse* readTranspose(const char* path) {
  std::ifstream in;
  in.exceptions(std::ios::failbit);
  in.open(path, std::ios::binary);
  auto read = [&in](void* target, int64_t words) { in.read(static_cast<char*>(target), 8 * words); };
  int64_t size[3];
  read(size, 3);
  cholmod_sparse* a = cholmod_l_allocate_sparse(size[1], size[0], size[2], 1, 1, 0, CHOLMOD_REAL, &common);
  if (!a) {
    throw std::runtime_error("the matrix does not fit in memory");
  }
  read(a->p, size[0] + 1);
  read(a->i, size[2]);
  read(a->x, size[2]);
  return a;
}

// Solves with the transpose of R, then with R. Each column ends in its diagonal entry.
void solveNormal(const cholmod_sparse* r, std::vector<double>& x) {
  const auto* start = static_cast<const Index*>(r->p);
  const auto* row = static_cast<const Index*>(r->i);
  const auto* value = static_cast<const double*>(r->x);
  const Index n = r->ncol;
  for (Index j = 0; j < n; j++) {
    const Index diagonal = start[j + 1] - 1;
    double sum = x[j];
    for (Index p = start[j]; p < diagonal; p++) {
      sum -= value[p] * x[row[p]];
    }
    x[j] = sum / value[diagonal];
  }
  for (Index j = n - 1; j >= 0; j--) {
    const Index diagonal = start[j + 1] - 1;
    const double xj = x[j] /= value[diagonal];
    for (Index p = start[j]; p < diagonal; p++) {
      x[row[p]] -= value[p] * xj;
    }
  }
}

const int kSolves = 5;

void timeSpqr(cholmod_sparse* transpose, std::vector<Index>& order, Timings& best) {
  const Index n = transpose->nrow;
  cholmod_sparse* r = nullptr;
  keepLeast(best.factor, [&] {
    cholmod_sparse* unordered = cholmod_l_transpose(transpose, 1, &common);
    cholmod_sparse* s = cholmod_l_submatrix(unordered, nullptr, -1, order.data(), n, 1, 1, &common);
    cholmod_l_free_sparse(&unordered, &common);
    Index* permutation = nullptr;
    SuiteSparseQR<double>(SPQR_ORDERING_FIXED, SPQR_NO_TOL, n, s, &r, &permutation, &common);
    cholmod_l_free(n, sizeof(Index), permutation, &common);
    cholmod_l_free_sparse(&s, &common);
  });
  best.entries = cholmod_l_nnz(r, &common);
  for (int k = 0; k < kSolves; k++) {
    std::vector<double> x(n, 1.0);
    keepLeast(best.solve, [&] { solveNormal(r, x); });
  }
  cholmod_l_free_sparse(&r, &common);
}

void timeCholmod(cholmod_sparse* transpose, std::vector<Index>& order, Timings& best) {
  common.nmethods = 1;
  common.method[0].ordering = CHOLMOD_GIVEN;
  common.supernodal = CHOLMOD_SUPERNODAL;
  cholmod_factor* l = nullptr;
  keepLeast(best.factor, [&] {
    l = cholmod_l_analyze_p(transpose, order.data(), nullptr, 0, &common);
    cholmod_l_factorize(transpose, l, &common);
  });
  best.entries = common.lnz;
  cholmod_dense* b = cholmod_l_ones(transpose->nrow, 1, CHOLMOD_REAL, &common);
  for (int k = 0; k < kSolves; k++) {
    keepLeast(best.solve, [&] {
      cholmod_dense* x = cholmod_l_solve(CHOLMOD_A, l, b, &common);
      cholmod_l_free_dense(&x, &common);
    });
  }
  cholmod_l_free_dense(&b, &common);
  cholmod_l_free_factor(&l, &common);
}

}  // namespace

int main(int count, char** arguments) try {
  if (count != 5) {
    throw std::runtime_error("usage: timer MATRIX spqr|cholmod THREADS ROUNDS");
  }
  cholmod_l_start(&common);
  footpoint::useThreads(std::stoi(arguments[3]));
  cholmod_sparse* transpose = readTranspose(arguments[1]);
  std::vector<Index> order(transpose->nrow);
  Timings best;
  for (int round = std::stoi(arguments[4]); round > 0; round--) {
    keepLeast(best.analysis, [&] { footpoint::metisKeepingSignals(transpose, order.data(), &common); });
    (std::string(arguments[2]) == "spqr" ? timeSpqr : timeCholmod)(transpose, order, best);
  }
  std::cout << best.entries << ' ' << best.analysis << ' ' << best.factor << ' ' << best.solve << '\n';
} catch (const std::exception& e) {
  std::cerr << e.what() << '\n';
  return 1;
}

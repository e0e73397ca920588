// Settings of the whole process that SuiteSparse's own dependencies read or disturb. The BLAS and
// OpenMP are whichever ones SuiteSparse brings, so their functions are looked up at run time.
#ifndef FOOTPOINT_PROCESS_STATE_H
#define FOOTPOINT_PROCESS_STATE_H

#include <dlfcn.h>
#include <signal.h>

#include "cholmod.h"

namespace footpoint {

template <typename Function>
Function* lookUp(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));
}

// OpenBLAS's version and processor kernel, or null for another BLAS.
inline const char* openBlasConfiguration() {
  auto describe = lookUp<char*()>("openblas_get_config");
  return describe ? describe() : nullptr;
}

// Gives the threads to the BLAS alone. CHOLMOD's OpenMP loops ask for four threads whatever the
// machine has, and those spin beside the BLAS's; only a BLAS that itself uses OpenMP needs it on.
inline void useThreads(int threads) {
  if (auto set = lookUp<void(int)>("openblas_set_num_threads")) {
    set(threads);
  }
  auto threading = lookUp<int()>("openblas_get_parallel");
  const int byOpenMp = 2;
  if (auto set = lookUp<void(int)>("omp_set_max_active_levels")) {
    set(threading && threading() == byOpenMp ? 1 : 0);
  }
}

// METIS traps SIGTERM and puts the JVM's handler back without its flags.
inline int metisKeepingSignals(cholmod_sparse* a, SuiteSparse_long* order, cholmod_common* common) {
  struct sigaction handler;
  sigaction(SIGTERM, nullptr, &handler);
  const int postorder = 1;
  int ok = cholmod_l_metis(a, nullptr, 0, postorder, order, common);
  sigaction(SIGTERM, &handler, nullptr);
  return ok;
}

}  // namespace footpoint

#endif

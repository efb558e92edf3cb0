/*
 * Times LALSimulation's IMRPhenomXHM with its default settings, which include multibanding.
 * Each line of input, "mass1 mass2 fMin fMax deltaF listLength calls", is answered by the CPU ms a call.
 * A listLength of 0 asks for the uniform grid; any other, for that many log-spaced frequencies.
 */
#include <math.h>
#include <stdio.h>
#include <time.h>

#include <lal/FrequencySeries.h>
#include <lal/LALConstants.h>
#include <lal/LALSimInspiral.h>
#include <lal/LALSimInspiralWaveformCache.h>
#include <lal/Sequence.h>

static const double DISTANCE = 400e6 * LAL_PC_SI, INCLINATION = 1, PHASE = 0.9, F_REF = 20;

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec * 1e3 + now.tv_nsec * 1e-6;
}

static int waveform(double mass1, double mass2, double fMin, double fMax, double deltaF, REAL8Sequence *list) {
  COMPLEX16FrequencySeries *plus = NULL, *cross = NULL;
  double m1 = mass1 * LAL_MSUN_SI, m2 = mass2 * LAL_MSUN_SI;
  int status = list ? XLALSimInspiralChooseFDWaveformSequence(&plus, &cross, PHASE, m1, m2, 0, 0, 0, 0, 0, 0, F_REF,
                                                              DISTANCE, INCLINATION, NULL, IMRPhenomXHM, list)
                    : XLALSimInspiralChooseFDWaveform(&plus, &cross, m1, m2, 0, 0, 0, 0, 0, 0, DISTANCE, INCLINATION,
                                                      PHASE, 0, 0, 0, deltaF, fMin, fMax, F_REF, NULL, IMRPhenomXHM);
  XLALDestroyCOMPLEX16FrequencySeries(plus);
  XLALDestroyCOMPLEX16FrequencySeries(cross);
  return status;
}

int main(void) {
  double mass1, mass2, fMin, fMax, deltaF;
  int listLength, calls;
  long count = 0;
  while (scanf("%lf %lf %lf %lf %lf %d %d", &mass1, &mass2, &fMin, &fMax, &deltaF, &listLength, &calls) == 7) {
    REAL8Sequence *list = listLength ? XLALCreateREAL8Sequence(listLength) : NULL;
    for (int i = 0; i < listLength; i++) list->data[i] = fMin * pow(fMax / fMin, i / (listLength - 1.0));

    double start = milliseconds();
    for (int call = 0; call < calls; call++) {
      /* The same changes of mass as sourceAt in workloads.js. */
      double change = 0.01 * sin(++count);
      if (waveform(mass1 * (1 + change), mass2 * (1 - change), fMin, fMax, deltaF, list) != XLAL_SUCCESS) return 1;
    }
    printf("%.6f\n", (milliseconds() - start) / calls);
    fflush(stdout);
    XLALDestroyREAL8Sequence(list);
  }
  return 0;
}

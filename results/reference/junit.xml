<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="lockstress">
<testsuite name="counter" tests="20" failures="0" errors="0" skipped="0">
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="0.402">
<system-out>counts: fault observed in 312,707 of 754,870 samples
progress: fault not observed in 754,870 samples (rate below 1 in 252k)
no-exception: fault not observed in 754,870 samples (rate below 1 in 252k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.332">
<system-out>counts: fault observed in 28,223 of 107,512 samples
progress: fault not observed in 107,512 samples (rate below 1 in 36k)
no-exception: fault not observed in 107,512 samples (rate below 1 in 36k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.390">
<system-out>counts: fault observed in 301,679 of 751,236 samples
progress: fault not observed in 751,236 samples (rate below 1 in 250k)
no-exception: fault not observed in 751,236 samples (rate below 1 in 250k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.308">
<system-out>counts: fault observed in 19,431 of 76,850 samples
progress: fault not observed in 76,850 samples (rate below 1 in 26k)
no-exception: fault not observed in 76,850 samples (rate below 1 in 26k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, acq-rel] x86-64, JDK 17.0.15 (Debian), c2" time="0.320">
<system-out>counts: fault observed in 146,224 of 1,641,436 samples
progress: fault not observed in 1,641,436 samples (rate below 1 in 547k)
no-exception: fault not observed in 1,641,436 samples (rate below 1 in 547k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, acq-rel] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.311">
<system-out>counts: fault observed in 149,315 of 2,183,106 samples
progress: fault not observed in 2,183,106 samples (rate below 1 in 728k)
no-exception: fault not observed in 2,183,106 samples (rate below 1 in 728k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, opaque] x86-64, JDK 17.0.15 (Debian), c2" time="0.325">
<system-out>counts: fault observed in 219,275 of 2,280,514 samples
progress: fault not observed in 2,280,514 samples (rate below 1 in 760k)
no-exception: fault not observed in 2,280,514 samples (rate below 1 in 760k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, opaque] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.317">
<system-out>counts: fault observed in 37,716 of 1,091,200 samples
progress: fault not observed in 1,091,200 samples (rate below 1 in 364k)
no-exception: fault not observed in 1,091,200 samples (rate below 1 in 364k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, plain] x86-64, JDK 17.0.15 (Debian), c2" time="0.314">
<system-out>counts: fault observed in 318,934 of 1,100,906 samples
progress: fault not observed in 1,100,906 samples (rate below 1 in 367k)
no-exception: fault not observed in 1,100,906 samples (rate below 1 in 367k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, plain] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.310">
<system-out>counts: fault observed in 98,797 of 1,249,143 samples
progress: fault not observed in 1,249,143 samples (rate below 1 in 416k)
no-exception: fault not observed in 1,249,143 samples (rate below 1 in 416k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile] sc model" time="0.165">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each (87 states)
no-exception: fault impossible within 2 threads, 2 rounds each (87 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile] tso model" time="0.058">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (87 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (87 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile] arm model" time="0.048">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (87 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (87 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, acq-rel] tso model" time="0.035">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, acq-rel] arm model" time="0.021">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, opaque] tso model" time="0.022">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, opaque] arm model" time="0.020">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, plain] tso model" time="0.033">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, plain] arm model" time="0.035">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, plain] java model" time="0.026">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (145 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (145 states)</system-out></testcase></testsuite>
<testsuite name="peterson" tests="22" failures="0" errors="0" skipped="0">
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="0.990">
<system-out>exclusion: fault not observed in 3,440,586 samples (rate below 1 in 1.1M)
progress: fault not observed in 3,440,586 samples (rate below 1 in 1.1M)
no-exception: fault not observed in 3,440,586 samples (rate below 1 in 1.1M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.925">
<system-out>exclusion: fault not observed in 75,380 samples (rate below 1 in 25k)
progress: fault not observed in 75,380 samples (rate below 1 in 25k)
no-exception: fault not observed in 75,380 samples (rate below 1 in 25k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="1.044">
<system-out>exclusion: fault not observed in 3,521,080 samples (rate below 1 in 1.2M)
progress: fault not observed in 3,521,080 samples (rate below 1 in 1.2M)
no-exception: fault not observed in 3,521,080 samples (rate below 1 in 1.2M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="1.027">
<system-out>exclusion: fault not observed in 93,396 samples (rate below 1 in 31k)
progress: fault not observed in 93,396 samples (rate below 1 in 31k)
no-exception: fault not observed in 93,396 samples (rate below 1 in 31k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [alone, 2 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="0.035">
<system-out>exclusion: fault not observed in 2,714 samples (rate below 1 in 905)
progress: fault not observed in 2,714 samples (rate below 1 in 905)
no-exception: fault not observed in 2,714 samples (rate below 1 in 905)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [alone, 2 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.034">
<system-out>exclusion: fault not observed in 3,554 samples (rate below 1 in 1.2k)
progress: fault not observed in 3,554 samples (rate below 1 in 1.2k)
no-exception: fault not observed in 3,554 samples (rate below 1 in 1.2k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, acq-rel] x86-64, JDK 17.0.15 (Debian), c2" time="0.311">
<system-out>exclusion: fault observed in 2,619 of 834,034 samples
progress: fault not observed in 834,034 samples (rate below 1 in 278k)
no-exception: fault not observed in 834,034 samples (rate below 1 in 278k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, acq-rel] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.302">
<system-out>exclusion: fault observed in 138 of 122,742 samples
progress: fault not observed in 122,742 samples (rate below 1 in 41k)
no-exception: fault not observed in 122,742 samples (rate below 1 in 41k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, opaque] x86-64, JDK 17.0.15 (Debian), c2" time="0.301">
<system-out>exclusion: fault observed in 843 of 392,434 samples
progress: fault not observed in 392,434 samples (rate below 1 in 131k)
no-exception: fault not observed in 392,434 samples (rate below 1 in 131k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, opaque] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.316">
<system-out>exclusion: fault observed in 952 of 400,930 samples
progress: fault not observed in 400,930 samples (rate below 1 in 134k)
no-exception: fault not observed in 400,930 samples (rate below 1 in 134k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, plain] x86-64, JDK 17.0.15 (Debian), c2" time="0.299">
<system-out>exclusion: fault not observed in 3,091 samples (rate below 1 in 1.0k)
progress: fault observed in 1 of 3,091 samples
no-exception: fault not observed in 3,091 samples (rate below 1 in 1.0k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, plain] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.264">
<system-out>exclusion: fault not observed in 2,539 samples (rate below 1 in 846)
progress: fault observed in 1 of 2,539 samples
no-exception: fault not observed in 2,539 samples (rate below 1 in 846)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile] sc model" time="0.122">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness (434 states)
progress: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness (434 states)
no-exception: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness (434 states)
starvation-free: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness (434 states)
first-come-first-served: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness (434 states)
bounded-overtaking: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness (434 states); a waiter is overtaken at most once</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile] tso model" time="0.067">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
progress: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
no-exception: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
starvation-free: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
first-come-first-served: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
bounded-overtaking: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states); a waiter is overtaken at most once</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile] arm model" time="0.044">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
progress: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
no-exception: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
starvation-free: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
first-come-first-served: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
bounded-overtaking: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states); a waiter is overtaken at most once</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, acq-rel] tso model" time="0.105">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, acq-rel] arm model" time="0.114">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, opaque] tso model" time="0.071">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, opaque] arm model" time="0.254">
<system-out>exclusion: fault possible
progress: fault inconclusive: the budget ran out after 13324 states
no-exception: fault inconclusive: the budget ran out after 13324 states</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, plain] tso model" time="0.067">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, plain] arm model" time="0.250">
<system-out>exclusion: fault possible
progress: fault inconclusive: the budget ran out after 14101 states
no-exception: fault inconclusive: the budget ran out after 14101 states</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, plain] java model" time="0.250">
<system-out>exclusion: fault possible
progress: fault inconclusive: the budget ran out after 16015 states
no-exception: fault inconclusive: the budget ran out after 16015 states</system-out></testcase></testsuite>
<testsuite name="peterson-volatile-array" tests="31" failures="0" errors="0" skipped="0">
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written] x86-64, JDK 17.0.15 (Debian), c2" time="0.966">
<system-out>exclusion: fault not observed in 1,811,412 samples (rate below 1 in 604k)
progress: fault not observed in 1,811,412 samples (rate below 1 in 604k)
no-exception: fault not observed in 1,811,412 samples (rate below 1 in 604k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.913">
<system-out>exclusion: fault not observed in 57,671 samples (rate below 1 in 19k)
progress: fault not observed in 57,671 samples (rate below 1 in 19k)
no-exception: fault not observed in 57,671 samples (rate below 1 in 19k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.975">
<system-out>exclusion: fault not observed in 2,305,722 samples (rate below 1 in 769k)
progress: fault not observed in 2,305,722 samples (rate below 1 in 769k)
no-exception: fault not observed in 2,305,722 samples (rate below 1 in 769k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.959">
<system-out>exclusion: fault not observed in 67,232 samples (rate below 1 in 22k)
progress: fault not observed in 67,232 samples (rate below 1 in 22k)
no-exception: fault not observed in 67,232 samples (rate below 1 in 22k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [alone, 2 threads, as-written] x86-64, JDK 17.0.15 (Debian), c2" time="0.032">
<system-out>exclusion: fault not observed in 1,844 samples (rate below 1 in 615)
progress: fault not observed in 1,844 samples (rate below 1 in 615)
no-exception: fault not observed in 1,844 samples (rate below 1 in 615)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [alone, 2 threads, as-written] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.032">
<system-out>exclusion: fault not observed in 2,838 samples (rate below 1 in 946)
progress: fault not observed in 2,838 samples (rate below 1 in 946)
no-exception: fault not observed in 2,838 samples (rate below 1 in 946)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="0.987">
<system-out>exclusion: fault not observed in 3,215,582 samples (rate below 1 in 1.1M)
progress: fault not observed in 3,215,582 samples (rate below 1 in 1.1M)
no-exception: fault not observed in 3,215,582 samples (rate below 1 in 1.1M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.929">
<system-out>exclusion: fault not observed in 18,437 samples (rate below 1 in 6.1k)
progress: fault not observed in 18,437 samples (rate below 1 in 6.1k)
no-exception: fault not observed in 18,437 samples (rate below 1 in 6.1k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.949">
<system-out>exclusion: fault not observed in 2,816,360 samples (rate below 1 in 939k)
progress: fault not observed in 2,816,360 samples (rate below 1 in 939k)
no-exception: fault not observed in 2,816,360 samples (rate below 1 in 939k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.890">
<system-out>exclusion: fault not observed in 32,058 samples (rate below 1 in 11k)
progress: fault not observed in 32,058 samples (rate below 1 in 11k)
no-exception: fault not observed in 32,058 samples (rate below 1 in 11k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [alone, 2 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="0.031">
<system-out>exclusion: fault not observed in 1,078 samples (rate below 1 in 359)
progress: fault not observed in 1,078 samples (rate below 1 in 359)
no-exception: fault not observed in 1,078 samples (rate below 1 in 359)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [alone, 2 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.031">
<system-out>exclusion: fault not observed in 2,194 samples (rate below 1 in 731)
progress: fault not observed in 2,194 samples (rate below 1 in 731)
no-exception: fault not observed in 2,194 samples (rate below 1 in 731)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, acq-rel] x86-64, JDK 17.0.15 (Debian), c2" time="0.652">
<system-out>exclusion: fault observed in 79 of 81,812 samples
progress: fault not observed in 81,812 samples (rate below 1 in 27k)
no-exception: fault not observed in 81,812 samples (rate below 1 in 27k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, acq-rel] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.634">
<system-out>exclusion: fault observed in 13 of 63,688 samples
progress: fault not observed in 63,688 samples (rate below 1 in 21k)
no-exception: fault not observed in 63,688 samples (rate below 1 in 21k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, opaque] x86-64, JDK 17.0.15 (Debian), c2" time="0.277">
<system-out>exclusion: fault observed in 271 of 241,686 samples
progress: fault not observed in 241,686 samples (rate below 1 in 81k)
no-exception: fault not observed in 241,686 samples (rate below 1 in 81k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, opaque] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.275">
<system-out>exclusion: fault observed in 31 of 61,437 samples
progress: fault not observed in 61,437 samples (rate below 1 in 20k)
no-exception: fault not observed in 61,437 samples (rate below 1 in 20k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, plain] x86-64, JDK 17.0.15 (Debian), c2" time="0.239">
<system-out>exclusion: fault not observed in 839 samples (rate below 1 in 280)
progress: fault observed in 1 of 839 samples
no-exception: fault not observed in 839 samples (rate below 1 in 280)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, plain] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.231">
<system-out>exclusion: fault not observed in 319 samples (rate below 1 in 106)
progress: fault observed in 1 of 319 samples
no-exception: fault not observed in 319 samples (rate below 1 in 106)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written] sc model" time="0.034">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each (277 states)
progress: fault impossible within 2 threads, 2 rounds each (277 states)
no-exception: fault impossible within 2 threads, 2 rounds each (277 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written] tso model" time="0.031">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written] arm model" time="0.148">
<system-out>exclusion: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (reached) (5,005 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (reached) (5,005 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile] sc model" time="0.049">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each (277 states)
progress: fault impossible within 2 threads, 2 rounds each (277 states)
no-exception: fault impossible within 2 threads, 2 rounds each (277 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile] tso model" time="0.026">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile] arm model" time="0.021">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, acq-rel] tso model" time="0.051">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, acq-rel] arm model" time="0.052">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, opaque] tso model" time="0.054">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, opaque] arm model" time="0.224">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, plain] tso model" time="0.041">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, plain] arm model" time="0.204">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, plain] java model" time="0.249">
<system-out>exclusion: fault possible
progress: fault possible
no-exception: fault not checked: the search stopped after another fault</system-out></testcase></testsuite>
<testsuite name="ticket" tests="40" failures="0" errors="0" skipped="0">
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="0.933">
<system-out>exclusion: fault not observed in 2,343,429 samples (rate below 1 in 781k)
progress: fault not observed in 2,343,429 samples (rate below 1 in 781k)
no-exception: fault not observed in 2,343,429 samples (rate below 1 in 781k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.889">
<system-out>exclusion: fault not observed in 30,920 samples (rate below 1 in 10k)
progress: fault not observed in 30,920 samples (rate below 1 in 10k)
no-exception: fault not observed in 30,920 samples (rate below 1 in 10k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.980">
<system-out>exclusion: fault not observed in 1,403,413 samples (rate below 1 in 468k)
progress: fault not observed in 1,403,413 samples (rate below 1 in 468k)
no-exception: fault not observed in 1,403,413 samples (rate below 1 in 468k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.897">
<system-out>exclusion: fault not observed in 67,481 samples (rate below 1 in 22k)
progress: fault not observed in 67,481 samples (rate below 1 in 22k)
no-exception: fault not observed in 67,481 samples (rate below 1 in 22k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, volatile, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.281">
<system-out>exclusion: fault not observed in 3,048 samples (rate below 1 in 1.0k)
progress: fault not observed in 3,048 samples (rate below 1 in 1.0k)
no-exception: fault not observed in 3,048 samples (rate below 1 in 1.0k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, volatile, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.232">
<system-out>exclusion: fault not observed in 7,618 samples (rate below 1 in 2.5k)
progress: fault not observed in 7,618 samples (rate below 1 in 2.5k)
no-exception: fault not observed in 7,618 samples (rate below 1 in 2.5k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [alone, 3 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="0.038">
<system-out>exclusion: fault not observed in 2,346 samples (rate below 1 in 782)
progress: fault not observed in 2,346 samples (rate below 1 in 782)
no-exception: fault not observed in 2,346 samples (rate below 1 in 782)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [alone, 3 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.033">
<system-out>exclusion: fault not observed in 3,138 samples (rate below 1 in 1.0k)
progress: fault not observed in 3,138 samples (rate below 1 in 1.0k)
no-exception: fault not observed in 3,138 samples (rate below 1 in 1.0k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, acq-rel] x86-64, JDK 17.0.15 (Debian), c2" time="0.229">
<system-out>exclusion: fault not observed in 572,986 samples (rate below 1 in 191k)
progress: fault not observed in 572,986 samples (rate below 1 in 191k)
no-exception: fault not observed in 572,986 samples (rate below 1 in 191k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, acq-rel] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.208">
<system-out>exclusion: fault not observed in 340,430 samples (rate below 1 in 113k)
progress: fault not observed in 340,430 samples (rate below 1 in 113k)
no-exception: fault not observed in 340,430 samples (rate below 1 in 113k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, acq-rel, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.050">
<system-out>exclusion: fault not observed in 1,286 samples (rate below 1 in 429)
progress: fault not observed in 1,286 samples (rate below 1 in 429)
no-exception: fault not observed in 1,286 samples (rate below 1 in 429)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, acq-rel, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.052">
<system-out>exclusion: fault not observed in 1,042 samples (rate below 1 in 347)
progress: fault not observed in 1,042 samples (rate below 1 in 347)
no-exception: fault not observed in 1,042 samples (rate below 1 in 347)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, opaque] x86-64, JDK 17.0.15 (Debian), c2" time="0.192">
<system-out>exclusion: fault not observed in 400,362 samples (rate below 1 in 133k)
progress: fault not observed in 400,362 samples (rate below 1 in 133k)
no-exception: fault not observed in 400,362 samples (rate below 1 in 133k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, opaque] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.188">
<system-out>exclusion: fault not observed in 200,004 samples (rate below 1 in 67k)
progress: fault not observed in 200,004 samples (rate below 1 in 67k)
no-exception: fault not observed in 200,004 samples (rate below 1 in 67k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, opaque, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.054">
<system-out>exclusion: fault not observed in 1,229 samples (rate below 1 in 410)
progress: fault not observed in 1,229 samples (rate below 1 in 410)
no-exception: fault not observed in 1,229 samples (rate below 1 in 410)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, opaque, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.052">
<system-out>exclusion: fault not observed in 1,219 samples (rate below 1 in 406)
progress: fault not observed in 1,219 samples (rate below 1 in 406)
no-exception: fault not observed in 1,219 samples (rate below 1 in 406)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, plain] x86-64, JDK 17.0.15 (Debian), c2" time="0.206">
<system-out>exclusion: fault not observed in 859 samples (rate below 1 in 286)
progress: fault observed in 1 of 859 samples
no-exception: fault not observed in 859 samples (rate below 1 in 286)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, plain] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.183">
<system-out>exclusion: fault not observed in 651 samples (rate below 1 in 217)
progress: fault observed in 1 of 651 samples
no-exception: fault not observed in 651 samples (rate below 1 in 217)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, plain, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.080">
<system-out>exclusion: fault not observed in 2 samples
progress: fault not observed in 2 samples
no-exception: fault not observed in 2 samples</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, plain, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.036">
<system-out>exclusion: fault not observed in 2 samples
progress: fault not observed in 2 samples
no-exception: fault not observed in 2 samples</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile] sc model" time="0.042">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each (165 states)
progress: fault impossible within 2 threads, 2 rounds each (165 states)
no-exception: fault impossible within 2 threads, 2 rounds each (165 states)
first-come-first-served: fault impossible within 2 threads, 2 rounds each (165 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile] tso model" time="0.029">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
first-come-first-served: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile] arm model" time="0.019">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (297 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (297 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (297 states)
first-come-first-served: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (297 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, volatile] sc model" time="0.013">
<system-out>exclusion: fault impossible within 3 threads, 1 round each (282 states)
progress: fault impossible within 3 threads, 1 round each (282 states)
no-exception: fault impossible within 3 threads, 1 round each (282 states)
first-come-first-served: fault impossible within 3 threads, 1 round each (282 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, volatile] tso model" time="0.014">
<system-out>exclusion: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
progress: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
first-come-first-served: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, volatile] arm model" time="0.019">
<system-out>exclusion: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)
progress: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)
first-come-first-served: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, acq-rel] tso model" time="0.011">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, acq-rel] arm model" time="0.013">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (325 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (325 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (325 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, acq-rel] tso model" time="0.010">
<system-out>exclusion: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
progress: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, acq-rel] arm model" time="0.011">
<system-out>exclusion: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)
progress: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, opaque] tso model" time="0.010">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, opaque] arm model" time="0.130">
<system-out>exclusion: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (reached) (3,229 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (reached) (3,229 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, opaque] tso model" time="0.010">
<system-out>exclusion: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
progress: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, opaque] arm model" time="0.050">
<system-out>exclusion: fault possible
progress: fault impossible within 3 threads, 1 round each, window of 5 (reached) (4,768 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (reached) (4,768 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, plain] tso model" time="0.007">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, plain] arm model" time="0.109">
<system-out>exclusion: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (reached) (3,229 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (reached) (3,229 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, plain] java model" time="0.250">
<system-out>exclusion: fault possible
progress: fault inconclusive: the budget ran out after 7714 states
no-exception: fault inconclusive: the budget ran out after 7714 states</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, plain] tso model" time="0.010">
<system-out>exclusion: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
progress: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, plain] arm model" time="0.054">
<system-out>exclusion: fault possible
progress: fault impossible within 3 threads, 1 round each, window of 5 (reached) (4,768 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (reached) (4,768 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, plain] java model" time="0.128">
<system-out>exclusion: fault possible
progress: fault possible
no-exception: fault not checked: the search stopped after another fault</system-out></testcase></testsuite></testsuites>

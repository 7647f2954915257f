<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="lockstress">
<testsuite name="counter" tests="20" failures="0" errors="0" skipped="0" time="4.017">
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="0.494">
<system-out>counts: fault observed in 598,190 of 1,279,844 samples
progress: fault not observed in 1,279,844 samples (rate below 1 in 427k)
no-exception: fault not observed in 1,279,844 samples (rate below 1 in 427k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.127">
<system-out>counts: fault observed in 1,253 of 3,748 samples
progress: fault not observed in 3,748 samples (rate below 1 in 1.2k)
no-exception: fault not observed in 3,748 samples (rate below 1 in 1.2k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.489">
<system-out>counts: fault observed in 584,171 of 1,299,832 samples
progress: fault not observed in 1,299,832 samples (rate below 1 in 433k)
no-exception: fault not observed in 1,299,832 samples (rate below 1 in 433k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.123">
<system-out>counts: fault observed in 4,687 of 16,714 samples
progress: fault not observed in 16,714 samples (rate below 1 in 5.6k)
no-exception: fault not observed in 16,714 samples (rate below 1 in 5.6k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, acq-rel] x86-64, JDK 17.0.15 (Debian), c2" time="0.367">
<system-out>counts: fault observed in 130,358 of 3,354,562 samples
progress: fault not observed in 3,354,562 samples (rate below 1 in 1.1M)
no-exception: fault not observed in 3,354,562 samples (rate below 1 in 1.1M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, acq-rel] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.370">
<system-out>counts: fault observed in 72,254 of 3,436,778 samples
progress: fault not observed in 3,436,778 samples (rate below 1 in 1.1M)
no-exception: fault not observed in 3,436,778 samples (rate below 1 in 1.1M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, opaque] x86-64, JDK 17.0.15 (Debian), c2" time="0.359">
<system-out>counts: fault observed in 136,186 of 2,605,118 samples
progress: fault not observed in 2,605,118 samples (rate below 1 in 868k)
no-exception: fault not observed in 2,605,118 samples (rate below 1 in 868k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, opaque] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.364">
<system-out>counts: fault observed in 212,215 of 3,190,209 samples
progress: fault not observed in 3,190,209 samples (rate below 1 in 1.1M)
no-exception: fault not observed in 3,190,209 samples (rate below 1 in 1.1M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, plain] x86-64, JDK 17.0.15 (Debian), c2" time="0.356">
<system-out>counts: fault observed in 730,120 of 4,004,930 samples
progress: fault not observed in 4,004,930 samples (rate below 1 in 1.3M)
no-exception: fault not observed in 4,004,930 samples (rate below 1 in 1.3M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, plain] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.355">
<system-out>counts: fault observed in 856,914 of 3,233,240 samples
progress: fault not observed in 3,233,240 samples (rate below 1 in 1.1M)
no-exception: fault not observed in 3,233,240 samples (rate below 1 in 1.1M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile] sc model" time="0.188">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each (87 states)
no-exception: fault impossible within 2 threads, 2 rounds each (87 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile] tso model" time="0.161">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (87 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (87 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile] arm model" time="0.048">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (87 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (87 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, acq-rel] tso model" time="0.042">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, acq-rel] arm model" time="0.039">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, opaque] tso model" time="0.035">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, opaque] arm model" time="0.031">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, plain] tso model" time="0.022">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, plain] arm model" time="0.023">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, plain] java model" time="0.024">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (145 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (145 states)</system-out></testcase></testsuite>
<testsuite name="peterson" tests="22" failures="0" errors="0" skipped="0" time="8.248">
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="1.348">
<system-out>exclusion: fault not observed in 4,997,416 samples (rate below 1 in 1.7M)
progress: fault not observed in 4,997,416 samples (rate below 1 in 1.7M)
no-exception: fault not observed in 4,997,416 samples (rate below 1 in 1.7M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.774">
<system-out>exclusion: fault not observed in 89,912 samples (rate below 1 in 30k)
progress: fault not observed in 89,912 samples (rate below 1 in 30k)
no-exception: fault not observed in 89,912 samples (rate below 1 in 30k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="1.365">
<system-out>exclusion: fault not observed in 4,005,863 samples (rate below 1 in 1.3M)
progress: fault not observed in 4,005,863 samples (rate below 1 in 1.3M)
no-exception: fault not observed in 4,005,863 samples (rate below 1 in 1.3M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.743">
<system-out>exclusion: fault not observed in 79,036 samples (rate below 1 in 26k)
progress: fault not observed in 79,036 samples (rate below 1 in 26k)
no-exception: fault not observed in 79,036 samples (rate below 1 in 26k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [alone, 2 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="0.034">
<system-out>exclusion: fault not observed in 3,855 samples (rate below 1 in 1.3k)
progress: fault not observed in 3,855 samples (rate below 1 in 1.3k)
no-exception: fault not observed in 3,855 samples (rate below 1 in 1.3k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [alone, 2 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.034">
<system-out>exclusion: fault not observed in 4,773 samples (rate below 1 in 1.6k)
progress: fault not observed in 4,773 samples (rate below 1 in 1.6k)
no-exception: fault not observed in 4,773 samples (rate below 1 in 1.6k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, acq-rel] x86-64, JDK 17.0.15 (Debian), c2" time="0.363">
<system-out>exclusion: fault observed in 2,988 of 1,043,782 samples
progress: fault not observed in 1,043,782 samples (rate below 1 in 348k)
no-exception: fault not observed in 1,043,782 samples (rate below 1 in 348k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, acq-rel] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.358">
<system-out>exclusion: fault observed in 5,170 of 1,987,358 samples
progress: fault not observed in 1,987,358 samples (rate below 1 in 662k)
no-exception: fault not observed in 1,987,358 samples (rate below 1 in 662k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, opaque] x86-64, JDK 17.0.15 (Debian), c2" time="0.369">
<system-out>exclusion: fault observed in 2,132 of 861,158 samples
progress: fault not observed in 861,158 samples (rate below 1 in 287k)
no-exception: fault not observed in 861,158 samples (rate below 1 in 287k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, opaque] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.394">
<system-out>exclusion: fault observed in 1,658 of 511,042 samples
progress: fault not observed in 511,042 samples (rate below 1 in 170k)
no-exception: fault not observed in 511,042 samples (rate below 1 in 170k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, plain] x86-64, JDK 17.0.15 (Debian), c2" time="0.271">
<system-out>exclusion: fault observed in 1 of 5,875 samples
progress: fault observed once
no-exception: fault not observed in 5,875 samples (rate below 1 in 2.0k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, plain] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.386">
<system-out>exclusion: fault not observed in 3,760 samples (rate below 1 in 1.3k)
progress: fault observed once
no-exception: fault not observed in 3,760 samples (rate below 1 in 1.3k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile] sc model" time="0.131">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness (434 states)
progress: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness (434 states)
no-exception: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness (434 states)
starvation-free: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness (434 states)
first-come-first-served: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness (434 states)
bounded-overtaking: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness (434 states); a waiter is overtaken at most once</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile] tso model" time="0.091">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
progress: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
no-exception: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
starvation-free: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
first-come-first-served: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
bounded-overtaking: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states); a waiter is overtaken at most once</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile] arm model" time="0.068">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
progress: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
no-exception: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
starvation-free: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
first-come-first-served: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
bounded-overtaking: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states); a waiter is overtaken at most once</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, acq-rel] tso model" time="0.096">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, acq-rel] arm model" time="0.078">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, opaque] tso model" time="0.051">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, opaque] arm model" time="0.391">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, plain] tso model" time="0.100">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, plain] arm model" time="0.332">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, plain] java model" time="0.471">
<system-out>exclusion: fault possible
progress: fault possible
no-exception: fault not checked: the search stopped after another fault</system-out></testcase></testsuite>
<testsuite name="peterson-volatile-array" tests="31" failures="0" errors="0" skipped="0" time="10.068">
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written] x86-64, JDK 17.0.15 (Debian), c2" time="1.338">
<system-out>exclusion: fault not observed in 4,510,317 samples (rate below 1 in 1.5M)
progress: fault not observed in 4,510,317 samples (rate below 1 in 1.5M)
no-exception: fault not observed in 4,510,317 samples (rate below 1 in 1.5M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.661">
<system-out>exclusion: fault not observed in 63,366 samples (rate below 1 in 21k)
progress: fault not observed in 63,366 samples (rate below 1 in 21k)
no-exception: fault not observed in 63,366 samples (rate below 1 in 21k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="1.338">
<system-out>exclusion: fault not observed in 6,190,726 samples (rate below 1 in 2.1M)
progress: fault not observed in 6,190,726 samples (rate below 1 in 2.1M)
no-exception: fault not observed in 6,190,726 samples (rate below 1 in 2.1M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.112">
<system-out>exclusion: fault not observed in 1,542 samples (rate below 1 in 514)
progress: fault not observed in 1,542 samples (rate below 1 in 514)
no-exception: fault not observed in 1,542 samples (rate below 1 in 514)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [alone, 2 threads, as-written] x86-64, JDK 17.0.15 (Debian), c2" time="0.034">
<system-out>exclusion: fault not observed in 3,591 samples (rate below 1 in 1.2k)
progress: fault not observed in 3,591 samples (rate below 1 in 1.2k)
no-exception: fault not observed in 3,591 samples (rate below 1 in 1.2k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [alone, 2 threads, as-written] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.034">
<system-out>exclusion: fault not observed in 2,782 samples (rate below 1 in 927)
progress: fault not observed in 2,782 samples (rate below 1 in 927)
no-exception: fault not observed in 2,782 samples (rate below 1 in 927)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="1.339">
<system-out>exclusion: fault not observed in 4,613,928 samples (rate below 1 in 1.5M)
progress: fault not observed in 4,613,928 samples (rate below 1 in 1.5M)
no-exception: fault not observed in 4,613,928 samples (rate below 1 in 1.5M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.117">
<system-out>exclusion: fault not observed in 2,426 samples (rate below 1 in 809)
progress: fault not observed in 2,426 samples (rate below 1 in 809)
no-exception: fault not observed in 2,426 samples (rate below 1 in 809)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="1.327">
<system-out>exclusion: fault not observed in 5,488,224 samples (rate below 1 in 1.8M)
progress: fault not observed in 5,488,224 samples (rate below 1 in 1.8M)
no-exception: fault not observed in 5,488,224 samples (rate below 1 in 1.8M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.129">
<system-out>exclusion: fault not observed in 2,026 samples (rate below 1 in 675)
progress: fault not observed in 2,026 samples (rate below 1 in 675)
no-exception: fault not observed in 2,026 samples (rate below 1 in 675)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [alone, 2 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="0.032">
<system-out>exclusion: fault not observed in 2,313 samples (rate below 1 in 771)
progress: fault not observed in 2,313 samples (rate below 1 in 771)
no-exception: fault not observed in 2,313 samples (rate below 1 in 771)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [alone, 2 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.033">
<system-out>exclusion: fault not observed in 4,878 samples (rate below 1 in 1.6k)
progress: fault not observed in 4,878 samples (rate below 1 in 1.6k)
no-exception: fault not observed in 4,878 samples (rate below 1 in 1.6k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, acq-rel] x86-64, JDK 17.0.15 (Debian), c2" time="0.367">
<system-out>exclusion: fault observed in 1,459 of 1,587,998 samples
progress: fault not observed in 1,587,998 samples (rate below 1 in 529k)
no-exception: fault not observed in 1,587,998 samples (rate below 1 in 529k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, acq-rel] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.332">
<system-out>exclusion: fault observed in 1,843 of 1,157,503 samples
progress: fault not observed in 1,157,503 samples (rate below 1 in 386k)
no-exception: fault not observed in 1,157,503 samples (rate below 1 in 386k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, opaque] x86-64, JDK 17.0.15 (Debian), c2" time="0.328">
<system-out>exclusion: fault observed in 4,032 of 2,322,210 samples
progress: fault not observed in 2,322,210 samples (rate below 1 in 774k)
no-exception: fault not observed in 2,322,210 samples (rate below 1 in 774k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, opaque] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.322">
<system-out>exclusion: fault observed in 1,153 of 738,478 samples
progress: fault not observed in 738,478 samples (rate below 1 in 246k)
no-exception: fault not observed in 738,478 samples (rate below 1 in 246k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, plain] x86-64, JDK 17.0.15 (Debian), c2" time="0.254">
<system-out>exclusion: fault not observed in 4,035 samples (rate below 1 in 1.3k)
progress: fault observed once
no-exception: fault not observed in 4,035 samples (rate below 1 in 1.3k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, plain] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.380">
<system-out>exclusion: fault not observed in 5,424 samples (rate below 1 in 1.8k)
progress: fault observed once
no-exception: fault not observed in 5,424 samples (rate below 1 in 1.8k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written] sc model" time="0.058">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each (277 states)
progress: fault impossible within 2 threads, 2 rounds each (277 states)
no-exception: fault impossible within 2 threads, 2 rounds each (277 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written] tso model" time="0.019">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written] arm model" time="0.200">
<system-out>exclusion: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (reached) (5,005 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (reached) (5,005 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile] sc model" time="0.067">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each (277 states)
progress: fault impossible within 2 threads, 2 rounds each (277 states)
no-exception: fault impossible within 2 threads, 2 rounds each (277 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile] tso model" time="0.068">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each; the search under sc answers for this model, since the code has no data race and uses only volatile accesses and locks (277 states)
progress: fault impossible within 2 threads, 2 rounds each; the search under sc answers for this model, since the code has no data race and uses only volatile accesses and locks (277 states)
no-exception: fault impossible within 2 threads, 2 rounds each; the search under sc answers for this model, since the code has no data race and uses only volatile accesses and locks (277 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile] arm model" time="0.069">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each; the search under sc answers for this model, since the code has no data race and uses only volatile accesses and locks (277 states)
progress: fault impossible within 2 threads, 2 rounds each; the search under sc answers for this model, since the code has no data race and uses only volatile accesses and locks (277 states)
no-exception: fault impossible within 2 threads, 2 rounds each; the search under sc answers for this model, since the code has no data race and uses only volatile accesses and locks (277 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, acq-rel] tso model" time="0.102">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, acq-rel] arm model" time="0.060">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, opaque] tso model" time="0.050">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, opaque] arm model" time="0.317">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, plain] tso model" time="0.071">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, plain] arm model" time="0.163">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, plain] java model" time="0.347">
<system-out>exclusion: fault possible
progress: fault possible
no-exception: fault not checked: the search stopped after another fault</system-out></testcase></testsuite>
<testsuite name="ticket" tests="40" failures="0" errors="0" skipped="3" time="10.182">
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="1.289">
<system-out>exclusion: fault not observed in 4,419,282 samples (rate below 1 in 1.5M)
progress: fault not observed in 4,419,282 samples (rate below 1 in 1.5M)
no-exception: fault not observed in 4,419,282 samples (rate below 1 in 1.5M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.104">
<system-out>exclusion: fault not observed in 1,646 samples (rate below 1 in 549)
progress: fault not observed in 1,646 samples (rate below 1 in 549)
no-exception: fault not observed in 1,646 samples (rate below 1 in 549)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="1.279">
<system-out>exclusion: fault not observed in 4,571,858 samples (rate below 1 in 1.5M)
progress: fault not observed in 4,571,858 samples (rate below 1 in 1.5M)
no-exception: fault not observed in 4,571,858 samples (rate below 1 in 1.5M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.106">
<system-out>exclusion: fault not observed in 3,158 samples (rate below 1 in 1.1k)
progress: fault not observed in 3,158 samples (rate below 1 in 1.1k)
no-exception: fault not observed in 3,158 samples (rate below 1 in 1.1k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, volatile, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="1.019">
<system-out>exclusion: fault not observed in 78,873 samples (rate below 1 in 26k)
progress: fault not observed in 78,873 samples (rate below 1 in 26k)
no-exception: fault not observed in 78,873 samples (rate below 1 in 26k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, volatile, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.970">
<system-out>exclusion: fault not observed in 72,947 samples (rate below 1 in 24k)
progress: fault not observed in 72,947 samples (rate below 1 in 24k)
no-exception: fault not observed in 72,947 samples (rate below 1 in 24k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [alone, 3 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="0.034">
<system-out>exclusion: fault not observed in 2,500 samples (rate below 1 in 833)
progress: fault not observed in 2,500 samples (rate below 1 in 833)
no-exception: fault not observed in 2,500 samples (rate below 1 in 833)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [alone, 3 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.031">
<system-out>exclusion: fault not observed in 4,850 samples (rate below 1 in 1.6k)
progress: fault not observed in 4,850 samples (rate below 1 in 1.6k)
no-exception: fault not observed in 4,850 samples (rate below 1 in 1.6k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, acq-rel] x86-64, JDK 17.0.15 (Debian), c2" time="0.937">
<system-out>exclusion: fault not observed in 4,119,018 samples (rate below 1 in 1.4M)
progress: fault not observed in 4,119,018 samples (rate below 1 in 1.4M)
no-exception: fault not observed in 4,119,018 samples (rate below 1 in 1.4M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, acq-rel] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.946">
<system-out>exclusion: fault not observed in 4,783,386 samples (rate below 1 in 1.6M)
progress: fault not observed in 4,783,386 samples (rate below 1 in 1.6M)
no-exception: fault not observed in 4,783,386 samples (rate below 1 in 1.6M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, acq-rel, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.062">
<system-out>exclusion: fault not observed in 1,838 samples (rate below 1 in 613)
progress: fault not observed in 1,838 samples (rate below 1 in 613)
no-exception: fault not observed in 1,838 samples (rate below 1 in 613)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, acq-rel, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.050">
<system-out>exclusion: fault not observed in 1,492 samples (rate below 1 in 497)
progress: fault not observed in 1,492 samples (rate below 1 in 497)
no-exception: fault not observed in 1,492 samples (rate below 1 in 497)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, opaque] x86-64, JDK 17.0.15 (Debian), c2" time="0.939">
<system-out>exclusion: fault not observed in 4,793,633 samples (rate below 1 in 1.6M)
progress: fault not observed in 4,793,633 samples (rate below 1 in 1.6M)
no-exception: fault not observed in 4,793,633 samples (rate below 1 in 1.6M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, opaque] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.923">
<system-out>exclusion: fault not observed in 6,815,107 samples (rate below 1 in 2.3M)
progress: fault not observed in 6,815,107 samples (rate below 1 in 2.3M)
no-exception: fault not observed in 6,815,107 samples (rate below 1 in 2.3M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, opaque, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.057">
<system-out>exclusion: fault not observed in 1,559 samples (rate below 1 in 520)
progress: fault not observed in 1,559 samples (rate below 1 in 520)
no-exception: fault not observed in 1,559 samples (rate below 1 in 520)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, opaque, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.037">
<system-out>exclusion: fault not observed in 1,035 samples (rate below 1 in 345)
progress: fault not observed in 1,035 samples (rate below 1 in 345)
no-exception: fault not observed in 1,035 samples (rate below 1 in 345)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, plain] x86-64, JDK 17.0.15 (Debian), c2" time="0.180">
<system-out>exclusion: fault not observed in 350 samples (rate below 1 in 117)
progress: fault observed once
no-exception: fault not observed in 350 samples (rate below 1 in 117)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, plain] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.283">
<system-out>exclusion: fault not observed in 15 samples (rate below 1 in 5)
progress: fault observed once
no-exception: fault not observed in 15 samples (rate below 1 in 5)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, plain, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.074">
<system-out>exclusion: fault not observed in 2 samples
progress: fault not observed in 2 samples
no-exception: fault not observed in 2 samples</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, plain, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.030">
<system-out>exclusion: fault not observed in 2 samples
progress: fault not observed in 2 samples
no-exception: fault not observed in 2 samples</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile] sc model" time="0.050">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each (165 states)
progress: fault impossible within 2 threads, 2 rounds each (165 states)
no-exception: fault impossible within 2 threads, 2 rounds each (165 states)
first-come-first-served: fault impossible within 2 threads, 2 rounds each (165 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile] tso model" time="0.018">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
first-come-first-served: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile] arm model" time="0.025">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (297 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (297 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (297 states)
first-come-first-served: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (297 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, volatile] sc model" time="0.026">
<system-out>exclusion: fault impossible within 3 threads, 1 round each (282 states)
progress: fault impossible within 3 threads, 1 round each (282 states)
no-exception: fault impossible within 3 threads, 1 round each (282 states)
first-come-first-served: fault impossible within 3 threads, 1 round each (282 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, volatile] tso model" time="0.019">
<system-out>exclusion: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
progress: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
first-come-first-served: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, volatile] arm model" time="0.027">
<system-out>exclusion: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)
progress: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)
first-come-first-served: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, acq-rel] tso model" time="0.016">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, acq-rel] arm model" time="0.023">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (325 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (325 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (325 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, opaque] tso model" time="0.016">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, opaque] arm model" time="0.131">
<system-out>exclusion: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (reached) (3,229 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (reached) (3,229 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, plain] tso model" time="0.013">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, plain] arm model" time="0.155">
<system-out>exclusion: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (reached) (3,229 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (reached) (3,229 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, plain] java model" time="0.263">
<system-out>exclusion: fault possible
progress: fault possible
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, opaque] arm model" time="0.000">
<skipped message="ticket [contend, 3 threads, opaque] arm model: no fault in 0 states">ticket [contend, 3 threads, opaque] arm model: no fault in 0 states
lockstress explore ticket --mode opaque --threads 3 --model arm</skipped></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, plain] arm model" time="0.000">
<skipped message="ticket [contend, 3 threads, plain] arm model: no fault in 0 states">ticket [contend, 3 threads, plain] arm model: no fault in 0 states
lockstress explore ticket --mode plain --threads 3 --model arm</skipped></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, plain] java model" time="0.000">
<skipped message="ticket [contend, 3 threads, plain] java model: no fault in 0 states">ticket [contend, 3 threads, plain] java model: no fault in 0 states
lockstress explore ticket --mode plain --threads 3 --model java</skipped></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, acq-rel] tso model" time="0.011">
<system-out>exclusion: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
progress: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, acq-rel] arm model" time="0.016">
<system-out>exclusion: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)
progress: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, opaque] tso model" time="0.014">
<system-out>exclusion: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
progress: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, plain] tso model" time="0.009">
<system-out>exclusion: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
progress: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)</system-out></testcase></testsuite></testsuites>

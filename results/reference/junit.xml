<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="lockstress">
<testsuite name="counter" tests="20" failures="0" errors="0" skipped="0">
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="0.501">
<system-out>counts: fault observed in 235,967 of 900,881 samples
progress: fault not observed in 900,881 samples (rate below 1 in 300k)
no-exception: fault not observed in 900,881 samples (rate below 1 in 300k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.138">
<system-out>counts: fault observed in 6,320 of 29,530 samples
progress: fault not observed in 29,530 samples (rate below 1 in 9.8k)
no-exception: fault not observed in 29,530 samples (rate below 1 in 9.8k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.506">
<system-out>counts: fault observed in 211,915 of 1,023,341 samples
progress: fault not observed in 1,023,341 samples (rate below 1 in 341k)
no-exception: fault not observed in 1,023,341 samples (rate below 1 in 341k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.123">
<system-out>counts: fault observed in 4,795 of 22,105 samples
progress: fault not observed in 22,105 samples (rate below 1 in 7.4k)
no-exception: fault not observed in 22,105 samples (rate below 1 in 7.4k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, acq-rel] x86-64, JDK 17.0.15 (Debian), c2" time="0.367">
<system-out>counts: fault observed in 429,934 of 1,482,914 samples
progress: fault not observed in 1,482,914 samples (rate below 1 in 494k)
no-exception: fault not observed in 1,482,914 samples (rate below 1 in 494k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, acq-rel] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.411">
<system-out>counts: fault observed in 353,609 of 1,038,830 samples
progress: fault not observed in 1,038,830 samples (rate below 1 in 346k)
no-exception: fault not observed in 1,038,830 samples (rate below 1 in 346k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, opaque] x86-64, JDK 17.0.15 (Debian), c2" time="0.371">
<system-out>counts: fault observed in 635,085 of 1,886,087 samples
progress: fault not observed in 1,886,087 samples (rate below 1 in 629k)
no-exception: fault not observed in 1,886,087 samples (rate below 1 in 629k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, opaque] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.361">
<system-out>counts: fault observed in 468,149 of 1,800,378 samples
progress: fault not observed in 1,800,378 samples (rate below 1 in 600k)
no-exception: fault not observed in 1,800,378 samples (rate below 1 in 600k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, plain] x86-64, JDK 17.0.15 (Debian), c2" time="0.360">
<system-out>counts: fault observed in 803,166 of 1,410,970 samples
progress: fault not observed in 1,410,970 samples (rate below 1 in 470k)
no-exception: fault not observed in 1,410,970 samples (rate below 1 in 470k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, plain] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.353">
<system-out>counts: fault observed in 874,837 of 1,622,262 samples
progress: fault not observed in 1,622,262 samples (rate below 1 in 541k)
no-exception: fault not observed in 1,622,262 samples (rate below 1 in 541k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile] sc model" time="0.158">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each (87 states)
no-exception: fault impossible within 2 threads, 2 rounds each (87 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile] tso model" time="0.080">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (87 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (87 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, volatile] arm model" time="0.017">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (87 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (87 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, acq-rel] tso model" time="0.027">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, acq-rel] arm model" time="0.017">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, opaque] tso model" time="0.009">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, opaque] arm model" time="0.006">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, plain] tso model" time="0.012">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, plain] arm model" time="0.007">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (106 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.counters.RacyCounter" name="counter [count, 2 threads, plain] java model" time="0.007">
<system-out>counts: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (145 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (145 states)</system-out></testcase></testsuite>
<testsuite name="peterson" tests="22" failures="0" errors="0" skipped="0">
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="1.516">
<system-out>exclusion: fault not observed in 2,349,805 samples (rate below 1 in 783k)
progress: fault not observed in 2,349,805 samples (rate below 1 in 783k)
no-exception: fault not observed in 2,349,805 samples (rate below 1 in 783k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.764">
<system-out>exclusion: fault not observed in 79,088 samples (rate below 1 in 26k)
progress: fault not observed in 79,088 samples (rate below 1 in 26k)
no-exception: fault not observed in 79,088 samples (rate below 1 in 26k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="1.374">
<system-out>exclusion: fault not observed in 1,965,967 samples (rate below 1 in 655k)
progress: fault not observed in 1,965,967 samples (rate below 1 in 655k)
no-exception: fault not observed in 1,965,967 samples (rate below 1 in 655k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.761">
<system-out>exclusion: fault not observed in 68,981 samples (rate below 1 in 23k)
progress: fault not observed in 68,981 samples (rate below 1 in 23k)
no-exception: fault not observed in 68,981 samples (rate below 1 in 23k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [alone, 2 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="0.032">
<system-out>exclusion: fault not observed in 3,378 samples (rate below 1 in 1.1k)
progress: fault not observed in 3,378 samples (rate below 1 in 1.1k)
no-exception: fault not observed in 3,378 samples (rate below 1 in 1.1k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [alone, 2 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.030">
<system-out>exclusion: fault not observed in 6,021 samples (rate below 1 in 2.0k)
progress: fault not observed in 6,021 samples (rate below 1 in 2.0k)
no-exception: fault not observed in 6,021 samples (rate below 1 in 2.0k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, acq-rel] x86-64, JDK 17.0.15 (Debian), c2" time="0.360">
<system-out>exclusion: fault observed in 6,664 of 1,138,842 samples
progress: fault not observed in 1,138,842 samples (rate below 1 in 380k)
no-exception: fault not observed in 1,138,842 samples (rate below 1 in 380k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, acq-rel] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.355">
<system-out>exclusion: fault observed in 9,771 of 1,601,862 samples
progress: fault not observed in 1,601,862 samples (rate below 1 in 534k)
no-exception: fault not observed in 1,601,862 samples (rate below 1 in 534k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, opaque] x86-64, JDK 17.0.15 (Debian), c2" time="0.348">
<system-out>exclusion: fault observed in 6,553 of 1,224,971 samples
progress: fault not observed in 1,224,971 samples (rate below 1 in 408k)
no-exception: fault not observed in 1,224,971 samples (rate below 1 in 408k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, opaque] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.355">
<system-out>exclusion: fault observed in 10,700 of 1,303,370 samples
progress: fault not observed in 1,303,370 samples (rate below 1 in 434k)
no-exception: fault not observed in 1,303,370 samples (rate below 1 in 434k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, plain] x86-64, JDK 17.0.15 (Debian), c2" time="0.330">
<system-out>exclusion: fault not observed in 5,439 samples (rate below 1 in 1.8k)
progress: fault observed in 1 of 5,439 samples
no-exception: fault not observed in 5,439 samples (rate below 1 in 1.8k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, plain] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.426">
<system-out>exclusion: fault not observed in 9,987 samples (rate below 1 in 3.3k)
progress: fault observed in 1 of 9,987 samples
no-exception: fault not observed in 9,987 samples (rate below 1 in 3.3k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile] sc model" time="0.081">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness (434 states)
progress: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness (434 states)
no-exception: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness (434 states)
starvation-free: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness (434 states)
first-come-first-served: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness (434 states)
bounded-overtaking: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness (434 states); a waiter is overtaken at most once</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile] tso model" time="0.013">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
progress: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
no-exception: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
starvation-free: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
first-come-first-served: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
bounded-overtaking: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states); a waiter is overtaken at most once</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, volatile] arm model" time="0.027">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
progress: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
no-exception: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
starvation-free: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
first-come-first-served: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states)
bounded-overtaking: fault impossible within 2 threads, 2 rounds each, any number of rounds for fairness, window of 5 (never reached) (434 states); a waiter is overtaken at most once</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, acq-rel] tso model" time="0.055">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, acq-rel] arm model" time="0.040">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, opaque] tso model" time="0.044">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, opaque] arm model" time="0.161">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, plain] tso model" time="0.070">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, plain] arm model" time="0.087">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.Peterson" name="peterson [contend, 2 threads, plain] java model" time="0.140">
<system-out>exclusion: fault possible
progress: fault possible
no-exception: fault not checked: the search stopped after another fault</system-out></testcase></testsuite>
<testsuite name="peterson-volatile-array" tests="31" failures="0" errors="0" skipped="0">
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written] x86-64, JDK 17.0.15 (Debian), c2" time="1.344">
<system-out>exclusion: fault not observed in 5,292,191 samples (rate below 1 in 1.8M)
progress: fault not observed in 5,292,191 samples (rate below 1 in 1.8M)
no-exception: fault not observed in 5,292,191 samples (rate below 1 in 1.8M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.525">
<system-out>exclusion: fault not observed in 35,968 samples (rate below 1 in 12k)
progress: fault not observed in 35,968 samples (rate below 1 in 12k)
no-exception: fault not observed in 35,968 samples (rate below 1 in 12k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="1.348">
<system-out>exclusion: fault not observed in 3,834,089 samples (rate below 1 in 1.3M)
progress: fault not observed in 3,834,089 samples (rate below 1 in 1.3M)
no-exception: fault not observed in 3,834,089 samples (rate below 1 in 1.3M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.123">
<system-out>exclusion: fault not observed in 3,999 samples (rate below 1 in 1.3k)
progress: fault not observed in 3,999 samples (rate below 1 in 1.3k)
no-exception: fault not observed in 3,999 samples (rate below 1 in 1.3k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [alone, 2 threads, as-written] x86-64, JDK 17.0.15 (Debian), c2" time="0.043">
<system-out>exclusion: fault not observed in 4,640 samples (rate below 1 in 1.5k)
progress: fault not observed in 4,640 samples (rate below 1 in 1.5k)
no-exception: fault not observed in 4,640 samples (rate below 1 in 1.5k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [alone, 2 threads, as-written] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.034">
<system-out>exclusion: fault not observed in 5,550 samples (rate below 1 in 1.9k)
progress: fault not observed in 5,550 samples (rate below 1 in 1.9k)
no-exception: fault not observed in 5,550 samples (rate below 1 in 1.9k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="1.359">
<system-out>exclusion: fault not observed in 4,231,288 samples (rate below 1 in 1.4M)
progress: fault not observed in 4,231,288 samples (rate below 1 in 1.4M)
no-exception: fault not observed in 4,231,288 samples (rate below 1 in 1.4M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.107">
<system-out>exclusion: fault not observed in 1,787 samples (rate below 1 in 596)
progress: fault not observed in 1,787 samples (rate below 1 in 596)
no-exception: fault not observed in 1,787 samples (rate below 1 in 596)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="1.345">
<system-out>exclusion: fault not observed in 3,928,140 samples (rate below 1 in 1.3M)
progress: fault not observed in 3,928,140 samples (rate below 1 in 1.3M)
no-exception: fault not observed in 3,928,140 samples (rate below 1 in 1.3M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.125">
<system-out>exclusion: fault not observed in 2,910 samples (rate below 1 in 970)
progress: fault not observed in 2,910 samples (rate below 1 in 970)
no-exception: fault not observed in 2,910 samples (rate below 1 in 970)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [alone, 2 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="0.035">
<system-out>exclusion: fault not observed in 3,934 samples (rate below 1 in 1.3k)
progress: fault not observed in 3,934 samples (rate below 1 in 1.3k)
no-exception: fault not observed in 3,934 samples (rate below 1 in 1.3k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [alone, 2 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.035">
<system-out>exclusion: fault not observed in 7,826 samples (rate below 1 in 2.6k)
progress: fault not observed in 7,826 samples (rate below 1 in 2.6k)
no-exception: fault not observed in 7,826 samples (rate below 1 in 2.6k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, acq-rel] x86-64, JDK 17.0.15 (Debian), c2" time="0.329">
<system-out>exclusion: fault observed in 3,015 of 982,545 samples
progress: fault not observed in 982,545 samples (rate below 1 in 328k)
no-exception: fault not observed in 982,545 samples (rate below 1 in 328k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, acq-rel] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.365">
<system-out>exclusion: fault observed in 7,710 of 1,290,578 samples
progress: fault not observed in 1,290,578 samples (rate below 1 in 430k)
no-exception: fault not observed in 1,290,578 samples (rate below 1 in 430k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, opaque] x86-64, JDK 17.0.15 (Debian), c2" time="0.324">
<system-out>exclusion: fault observed in 4,444 of 774,962 samples
progress: fault not observed in 774,962 samples (rate below 1 in 258k)
no-exception: fault not observed in 774,962 samples (rate below 1 in 258k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, opaque] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.335">
<system-out>exclusion: fault observed in 1,870 of 475,771 samples
progress: fault not observed in 475,771 samples (rate below 1 in 159k)
no-exception: fault not observed in 475,771 samples (rate below 1 in 159k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, plain] x86-64, JDK 17.0.15 (Debian), c2" time="0.237">
<system-out>exclusion: fault not observed in 3,003 samples (rate below 1 in 1.0k)
progress: fault observed in 1 of 3,003 samples
no-exception: fault not observed in 3,003 samples (rate below 1 in 1.0k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, plain] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.278">
<system-out>exclusion: fault not observed in 903 samples (rate below 1 in 301)
progress: fault observed in 1 of 903 samples
no-exception: fault not observed in 903 samples (rate below 1 in 301)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written] sc model" time="0.020">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each (277 states)
progress: fault impossible within 2 threads, 2 rounds each (277 states)
no-exception: fault impossible within 2 threads, 2 rounds each (277 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written] tso model" time="0.012">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, as-written] arm model" time="0.111">
<system-out>exclusion: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (reached) (5,005 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (reached) (5,005 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile] sc model" time="0.050">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each (277 states)
progress: fault impossible within 2 threads, 2 rounds each (277 states)
no-exception: fault impossible within 2 threads, 2 rounds each (277 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile] tso model" time="0.006">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, volatile] arm model" time="0.004">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (277 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, acq-rel] tso model" time="0.020">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, acq-rel] arm model" time="0.021">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, opaque] tso model" time="0.020">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, opaque] arm model" time="0.092">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, plain] tso model" time="0.016">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, plain] arm model" time="0.071">
<system-out>exclusion: fault possible
progress: fault not checked: the search stopped after another fault
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.twothread.VolatileReferencePeterson" name="peterson-volatile-array [contend, 2 threads, plain] java model" time="0.098">
<system-out>exclusion: fault possible
progress: fault possible
no-exception: fault not checked: the search stopped after another fault</system-out></testcase></testsuite>
<testsuite name="ticket" tests="40" failures="0" errors="0" skipped="0">
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="1.307">
<system-out>exclusion: fault not observed in 4,156,556 samples (rate below 1 in 1.4M)
progress: fault not observed in 4,156,556 samples (rate below 1 in 1.4M)
no-exception: fault not observed in 4,156,556 samples (rate below 1 in 1.4M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.127">
<system-out>exclusion: fault not observed in 3,466 samples (rate below 1 in 1.2k)
progress: fault not observed in 3,466 samples (rate below 1 in 1.2k)
no-exception: fault not observed in 3,466 samples (rate below 1 in 1.2k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="1.294">
<system-out>exclusion: fault not observed in 4,161,899 samples (rate below 1 in 1.4M)
progress: fault not observed in 4,161,899 samples (rate below 1 in 1.4M)
no-exception: fault not observed in 4,161,899 samples (rate below 1 in 1.4M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.122">
<system-out>exclusion: fault not observed in 3,886 samples (rate below 1 in 1.3k)
progress: fault not observed in 3,886 samples (rate below 1 in 1.3k)
no-exception: fault not observed in 3,886 samples (rate below 1 in 1.3k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, volatile, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="1.076">
<system-out>exclusion: fault not observed in 68,186 samples (rate below 1 in 23k)
progress: fault not observed in 68,186 samples (rate below 1 in 23k)
no-exception: fault not observed in 68,186 samples (rate below 1 in 23k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, volatile, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="1.046">
<system-out>exclusion: fault not observed in 79,640 samples (rate below 1 in 27k)
progress: fault not observed in 79,640 samples (rate below 1 in 27k)
no-exception: fault not observed in 79,640 samples (rate below 1 in 27k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [alone, 3 threads, volatile] x86-64, JDK 17.0.15 (Debian), c2" time="0.030">
<system-out>exclusion: fault not observed in 3,310 samples (rate below 1 in 1.1k)
progress: fault not observed in 3,310 samples (rate below 1 in 1.1k)
no-exception: fault not observed in 3,310 samples (rate below 1 in 1.1k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [alone, 3 threads, volatile] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.032">
<system-out>exclusion: fault not observed in 6,106 samples (rate below 1 in 2.0k)
progress: fault not observed in 6,106 samples (rate below 1 in 2.0k)
no-exception: fault not observed in 6,106 samples (rate below 1 in 2.0k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, acq-rel] x86-64, JDK 17.0.15 (Debian), c2" time="0.972">
<system-out>exclusion: fault not observed in 3,190,324 samples (rate below 1 in 1.1M)
progress: fault not observed in 3,190,324 samples (rate below 1 in 1.1M)
no-exception: fault not observed in 3,190,324 samples (rate below 1 in 1.1M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, acq-rel] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.971">
<system-out>exclusion: fault not observed in 3,017,676 samples (rate below 1 in 1.0M)
progress: fault not observed in 3,017,676 samples (rate below 1 in 1.0M)
no-exception: fault not observed in 3,017,676 samples (rate below 1 in 1.0M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, acq-rel, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.046">
<system-out>exclusion: fault not observed in 866 samples (rate below 1 in 289)
progress: fault not observed in 866 samples (rate below 1 in 289)
no-exception: fault not observed in 866 samples (rate below 1 in 289)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, acq-rel, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.045">
<system-out>exclusion: fault not observed in 998 samples (rate below 1 in 333)
progress: fault not observed in 998 samples (rate below 1 in 333)
no-exception: fault not observed in 998 samples (rate below 1 in 333)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, opaque] x86-64, JDK 17.0.15 (Debian), c2" time="0.934">
<system-out>exclusion: fault not observed in 3,606,945 samples (rate below 1 in 1.2M)
progress: fault not observed in 3,606,945 samples (rate below 1 in 1.2M)
no-exception: fault not observed in 3,606,945 samples (rate below 1 in 1.2M)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, opaque] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.929">
<system-out>exclusion: fault not observed in 2,458,968 samples (rate below 1 in 820k)
progress: fault not observed in 2,458,968 samples (rate below 1 in 820k)
no-exception: fault not observed in 2,458,968 samples (rate below 1 in 820k)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, opaque, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.049">
<system-out>exclusion: fault not observed in 1,394 samples (rate below 1 in 465)
progress: fault not observed in 1,394 samples (rate below 1 in 465)
no-exception: fault not observed in 1,394 samples (rate below 1 in 465)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, opaque, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.039">
<system-out>exclusion: fault not observed in 1,107 samples (rate below 1 in 369)
progress: fault not observed in 1,107 samples (rate below 1 in 369)
no-exception: fault not observed in 1,107 samples (rate below 1 in 369)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, plain] x86-64, JDK 17.0.15 (Debian), c2" time="0.174">
<system-out>exclusion: fault not observed in 595 samples (rate below 1 in 198)
progress: fault observed in 1 of 595 samples
no-exception: fault not observed in 595 samples (rate below 1 in 198)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, plain] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.277">
<system-out>exclusion: fault not observed in 367 samples (rate below 1 in 122)
progress: fault observed in 1 of 367 samples
no-exception: fault not observed in 367 samples (rate below 1 in 122)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, plain, with noise] x86-64, JDK 17.0.15 (Debian), c2" time="0.053">
<system-out>exclusion: fault not observed in 2 samples
progress: fault not observed in 2 samples
no-exception: fault not observed in 2 samples</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, plain, with noise] x86-64, JDK 25.0.3 (Eclipse Adoptium), c2" time="0.033">
<system-out>exclusion: fault not observed in 113 samples (rate below 1 in 38)
progress: fault not observed in 113 samples (rate below 1 in 38)
no-exception: fault not observed in 113 samples (rate below 1 in 38)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile] sc model" time="0.008">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each (165 states)
progress: fault impossible within 2 threads, 2 rounds each (165 states)
no-exception: fault impossible within 2 threads, 2 rounds each (165 states)
first-come-first-served: fault impossible within 2 threads, 2 rounds each (165 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile] tso model" time="0.003">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
first-come-first-served: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, volatile] arm model" time="0.006">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (297 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (297 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (297 states)
first-come-first-served: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (297 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, volatile] sc model" time="0.004">
<system-out>exclusion: fault impossible within 3 threads, 1 round each (282 states)
progress: fault impossible within 3 threads, 1 round each (282 states)
no-exception: fault impossible within 3 threads, 1 round each (282 states)
first-come-first-served: fault impossible within 3 threads, 1 round each (282 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, volatile] tso model" time="0.006">
<system-out>exclusion: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
progress: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
first-come-first-served: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, volatile] arm model" time="0.009">
<system-out>exclusion: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)
progress: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)
first-come-first-served: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, acq-rel] tso model" time="0.006">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, acq-rel] arm model" time="0.006">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (325 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (325 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (325 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, acq-rel] tso model" time="0.004">
<system-out>exclusion: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
progress: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, acq-rel] arm model" time="0.004">
<system-out>exclusion: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)
progress: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (579 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, opaque] tso model" time="0.004">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, opaque] arm model" time="0.060">
<system-out>exclusion: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (reached) (3,229 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (reached) (3,229 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, opaque] tso model" time="0.004">
<system-out>exclusion: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
progress: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, opaque] arm model" time="0.018">
<system-out>exclusion: fault possible
progress: fault impossible within 3 threads, 1 round each, window of 5 (reached) (4,768 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (reached) (4,768 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, plain] tso model" time="0.004">
<system-out>exclusion: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (never reached) (193 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, plain] arm model" time="0.044">
<system-out>exclusion: fault possible
progress: fault impossible within 2 threads, 2 rounds each, window of 5 (reached) (3,229 states)
no-exception: fault impossible within 2 threads, 2 rounds each, window of 5 (reached) (3,229 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 2 threads, plain] java model" time="0.100">
<system-out>exclusion: fault possible
progress: fault possible
no-exception: fault not checked: the search stopped after another fault</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, plain] tso model" time="0.004">
<system-out>exclusion: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
progress: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (never reached) (333 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, plain] arm model" time="0.019">
<system-out>exclusion: fault possible
progress: fault impossible within 3 threads, 1 round each, window of 5 (reached) (4,768 states)
no-exception: fault impossible within 3 threads, 1 round each, window of 5 (reached) (4,768 states)</system-out></testcase>
<testcase classname="io.lockstress.algorithms.spin.Ticket" name="ticket [contend, 3 threads, plain] java model" time="0.048">
<system-out>exclusion: fault possible
progress: fault possible
no-exception: fault not checked: the search stopped after another fault</system-out></testcase></testsuite></testsuites>

name: nightly

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  sample:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm, macos-15]
        shard: [1, 2, 3]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 50
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: |
            25
            21
            17
          cache: maven
      - run: scripts/ci-shard ${{ matrix.shard }}/3 30m shard
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: shard-${{ matrix.runner }}-${{ matrix.shard }}
          path: shard/results.json
          overwrite: true

  mapping:
    runs-on: ubuntu-24.04-arm
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: |
            25
            17
          cache: maven
      - name: Hold the ARM model to the code that each JDK emits
        run: mvn -B -ntp -Dquick -Dlockstress.strict=true -Dtest=MappingTest test

  report:
    needs: sample
    if: ${{ !cancelled() }}
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    outputs:
      # Each attempt has its own artifact, because deploy-pages refuses two of one name.
      pages: ${{ steps.artifact.outputs.name }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: "17"
          cache: maven
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          path: shards
      - name: Explore, leaving the verdict to the merge
        run: scripts/lockstress explore --out shards/models
        continue-on-error: true
      - run: scripts/ci-merge shards report results/reference
      - id: artifact
        if: ${{ !cancelled() }}
        run: echo "name=github-pages-$GITHUB_RUN_ATTEMPT" >>"$GITHUB_OUTPUT"
      - uses: actions/upload-pages-artifact@v5
        if: ${{ !cancelled() }}
        with:
          name: ${{ steps.artifact.outputs.name }}
          path: report
          retention-days: 30

  publish:
    needs: report
    if: ${{ !cancelled() }}
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v5
        with:
          artifact_name: ${{ needs.report.outputs.pages }}

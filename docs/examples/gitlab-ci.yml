# Copy this job into .gitlab-ci.yml, and set TRIPTYCH. Any image that is based on Debian 12 or later will do.
triptych:
  image: debian:bookworm-slim
  variables:
    # Triptych's repository and the commit to use, as git+URL#COMMIT.
    TRIPTYCH: ""
    # A revision to compare with in place of the baseline, such as $CI_MERGE_REQUEST_DIFF_BASE_SHA.
    TRIPTYCH_BEFORE: ""
    GIT_DEPTH: "0"
    DEBIAN_FRONTEND: noninteractive
  script:
    - apt-get update -qq
    - apt-get install -y -qq --no-install-recommends nodejs npm git ca-certificates
    - tools=$(mktemp -d)
    - npm install --silent --prefix "$tools" "${TRIPTYCH:?set it to git+URL#COMMIT}"
    - export PATH="$tools/node_modules/.bin:$PATH"
    - packages=$(triptych check --packages)
    - apt-get install -y -qq --no-install-recommends $packages
    - triptych check ${TRIPTYCH_BEFORE:+"--before=$TRIPTYCH_BEFORE"}
  artifacts:
    when: always
    paths: [triptych-out]
    reports:
      junit: triptych-out/junit.xml

<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="meniscus-${project.version}">
  <feature name="meniscus-core" version="${project.version}" description="The API, the kernels, the engine and case files">
    <feature>scr</feature>
    <bundle dependency="true">mvn:org.apache.commons/commons-math3/${commons-math.version}</bundle>
    <bundle dependency="true">mvn:com.fasterxml.jackson.core/jackson-core/${jackson.version}</bundle>
    <bundle dependency="true">mvn:de.siegmar/fastcsv/${fastcsv.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.api/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.io/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.tables/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.fem/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.geometry/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.simd/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.engine/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.formula/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.casefile/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.job/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.host/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.shape/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.velocity.formula/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.velocity.stored/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.velocity.normal/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.velocity.twofluid/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.preconditioner.multigrid/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.reinitialize.closestpoint/${project.version}</bundle>
  </feature>

  <feature name="meniscus-mesh" version="${project.version}" description="Mesh generators and readers">
    <feature version="${project.version}">meniscus-core</feature>
    <bundle>mvn:org.meniscus/org.meniscus.mesh.box/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.mesh.gmsh/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.mesh.nurbs/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.hdf5/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.xdmf/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.exodus/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.stl/${project.version}</bundle>
  </feature>

  <feature name="meniscus-space" version="${project.version}" description="Finite element spaces">
    <feature version="${project.version}">meniscus-core</feature>
    <bundle>mvn:org.meniscus/org.meniscus.space.lagrange/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.space.nurbs/${project.version}</bundle>
  </feature>

  <feature name="meniscus-convection" version="${project.version}" description="Convection schemes">
    <feature version="${project.version}">meniscus-core</feature>
    <bundle>mvn:org.meniscus/org.meniscus.convection.supg/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.convection.flowmap/${project.version}</bundle>
  </feature>

  <feature name="meniscus-redistance" version="${project.version}" description="Redistancers">
    <feature version="${project.version}">meniscus-core</feature>
    <bundle>mvn:org.meniscus/org.meniscus.redistance.projectedinversescaling/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.redistance.naive/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.redistance.direct/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.redistance.projectedredistancing/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.redistance.projectedscaling/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.redistance.eikonal/${project.version}</bundle>
  </feature>

  <feature name="meniscus-volume" version="${project.version}" description="Volume corrections">
    <feature version="${project.version}">meniscus-core</feature>
    <bundle>mvn:org.meniscus/org.meniscus.volume.none/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.volume.smoothed/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.volume.sharp/${project.version}</bundle>
  </feature>

  <feature name="meniscus-output" version="${project.version}" description="Writers of results">
    <feature version="${project.version}">meniscus-core</feature>
    <bundle>mvn:org.meniscus/org.meniscus.vtk/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.report/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.study/${project.version}</bundle>
  </feature>

  <feature name="meniscus-shell" version="${project.version}" description="Jobs in the background, and the commands that drive them">
    <feature version="${project.version}">meniscus-core</feature>
    <feature>shell</feature>
    <feature>config</feature>
    <bundle>mvn:org.meniscus/org.meniscus.console/${project.version}</bundle>
    <bundle>mvn:org.meniscus/org.meniscus.shell/${project.version}</bundle>
  </feature>

  <feature name="meniscus-all" version="${project.version}" description="All of Meniscus">
    <feature version="${project.version}">meniscus-mesh</feature>
    <feature version="${project.version}">meniscus-space</feature>
    <feature version="${project.version}">meniscus-convection</feature>
    <feature version="${project.version}">meniscus-redistance</feature>
    <feature version="${project.version}">meniscus-volume</feature>
    <feature version="${project.version}">meniscus-output</feature>
    <feature version="${project.version}">meniscus-shell</feature>
  </feature>
</features>
